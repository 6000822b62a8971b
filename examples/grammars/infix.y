// There are no actions here. Each token carries a character, for whoever walks the tree.

%define api.token.type {char}
%token OPERAND
%left '+' '-'
%left '*' '/'

%%

expr : expr '+' expr
     | expr '-' expr
     | expr '*' expr
     | expr '/' expr
     | '(' expr ')'
     | OPERAND
     ;
