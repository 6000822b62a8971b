/* Counts the values in a JSON file. */
%{
#include <stdio.h>
extern FILE *yyin;
int yylex(void);
static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}
%token STRING NUMBER WORD
%%
file    : value { printf("%d\n", $1); } ;
value   : '{' '}' { $$ = 1; } | '{' members '}' { $$ = $2 + 1; }
        | '[' ']' { $$ = 1; } | '[' values ']' { $$ = $2 + 1; }
        | STRING { $$ = 1; } | NUMBER { $$ = 1; } | WORD { $$ = 1; } ;
members : STRING ':' value { $$ = $3; } | members ',' STRING ':' value { $$ = $1 + $5; } ;
values  : value | values ',' value { $$ = $1 + $3; } ;
%%
int main(int count, char **arguments) {
    return count != 2 || !(yyin = fopen(arguments[1], "r")) || yyparse();
}
