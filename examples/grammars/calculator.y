// Each symbol with a type has a value, and an action computes that of its rule's left side.

%token <f64> NUMBER
%type <f64> expr

// A later line binds more tightly.
%left '+' '-'
%left '*' '/'
%precedence NEGATE
%right '^'

%%

expr : expr '+' expr                    { $$ = $1 + $3; }
     | expr '-' expr                    { $$ = $1 - $3; }
     // As in any Rust block, the last expression can give the value.
     | expr '*' expr                    { $1 * $3 }
     | expr '/' expr                    { $1 / $3 }
     | expr[base] '^' expr[exponent]    { $base.powf($exponent) }
     | '-' expr %prec NEGATE            { -$2 }
     | '(' expr ')'                     { $2 }
     // With no action the value is `$1`.
     | NUMBER
     ;
