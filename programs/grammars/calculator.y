/* Precedence lines settle every conflict. The sign '-' is both prefix and infix. */
%token NUM
%nonassoc '<'
%left '+' '-'
%left '*' '/'
%precedence NEGATE
%right '^'
%%
expr : expr '<' expr          { $$ = $1 < $3; }
     | expr '+' expr          { $$ = $1 + $3; }
     | expr '-' expr          { $$ = $1 - $3; }
     | expr '*' expr          { $$ = $1 * $3; }
     | expr '/' expr          { $$ = $1 / $3; }
     | expr '^' expr          { $$ = pow($1, $3); }
     | '-' expr %prec NEGATE  { $$ = -$2; }
     | '(' expr ')'           { $$ = $2; }
     | NUM
     ;
