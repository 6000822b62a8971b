/* The grammar of frontends/grammars/mini.y with actions in C. It builds a tree and stops there:
   it records no places, checks no names and frees nothing. */
%{
#include <stdio.h>
#include <stdlib.h>

/* Two children at most. Lists and longer statements are chains of ',' nodes. */
struct node {
    int kind;
    union {
        struct { struct node *left, *right; };
        long long value;
        char *text;
    };
};

extern FILE *yyin;
int yylex(void);
struct node *program;

static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }

static struct node *node(int kind, struct node *left, struct node *right) {
    struct node *made = malloc(sizeof *made);
    *made = (struct node){.kind = kind, .left = left, .right = right};
    return made;
}

static struct node *leaf(int kind, char *text) {
    struct node *made = node(kind, NULL, NULL);
    made->text = text;
    return made;
}
%}

%union { struct node *node; long long value; char *text; }
%token <text> IDENT STRING
%token <value> INT
%token READ PRINT IF WHILE DO FOR VAR RETURN BREAK CONTINUE
%type <node> stats stat block simple_stat for_start optional_expr vars decls decl
%type <node> target expr arguments list

%precedence NO_ELSE
%precedence ELSE
%right '='
%left OR
%left AND
%nonassoc EQUAL NOT_EQUAL
%nonassoc '<' LESS_EQUAL '>' GREATER_EQUAL
%left '+' '-'
%left '*' '/' '%'
%precedence PREFIX
%right POWER

%%

program : stats                             { program = $1; } ;

stats
    : %empty                                { $$ = NULL; }
    | stats stat                            { $$ = $1 ? node(',', $1, $2) : $2; }
    ;

stat
    : simple_stat ';'
    | IDENT '(' arguments ')' ';'           { $$ = node('(', leaf(IDENT, $1), $3); }
    | IDENT '(' arguments ')' block         { $$ = node(':', node('(', leaf(IDENT, $1), $3), $5); }
    | IF '(' expr ')' stat %prec NO_ELSE    { $$ = node(IF, $3, $5); }
    | IF '(' expr ')' stat ELSE stat        { $$ = node(ELSE, $3, node(',', $5, $7)); }
    | WHILE '(' expr ')' stat               { $$ = node(WHILE, $3, $5); }
    | DO stat WHILE '(' expr ')' ';'        { $$ = node(DO, $2, $5); }
    | FOR '(' for_start ';' optional_expr ';' optional_expr ')' stat
                                            { $$ = node(FOR, node(',', $3, $5), node(',', $7, $9)); }
    | block
    | ';'                                   { $$ = node('{', NULL, NULL); }
    ;

block : '{' stats '}'                       { $$ = node('{', $2, NULL); } ;

simple_stat
    : target '=' expr                       { $$ = node('=', $1, $3); }
    | READ target                           { $$ = node(READ, $2, NULL); }
    | PRINT list                            { $$ = node(PRINT, $2, NULL); }
    | vars
    | RETURN optional_expr                  { $$ = node(RETURN, $2, NULL); }
    | BREAK                                 { $$ = node(BREAK, NULL, NULL); }
    | CONTINUE                              { $$ = node(CONTINUE, NULL, NULL); }
    ;

for_start : vars | optional_expr ;
optional_expr : %empty { $$ = NULL; } | expr ;
vars : VAR decls                            { $$ = node(VAR, $2, NULL); } ;
decls : decl | decls ',' decl               { $$ = node(',', $1, $3); } ;

decl
    : IDENT                                 { $$ = leaf(IDENT, $1); }
    | IDENT '=' expr                        { $$ = node('=', leaf(IDENT, $1), $3); }
    | IDENT '[' expr ']'                    { $$ = node(']', leaf(IDENT, $1), $3); }
    ;

target
    : IDENT                                 { $$ = leaf(IDENT, $1); }
    | IDENT '[' expr ']'                    { $$ = node('[', leaf(IDENT, $1), $3); }
    ;

expr
    : expr '=' expr                         { $$ = node('=', $1, $3); }
    | expr OR expr                          { $$ = node(OR, $1, $3); }
    | expr AND expr                         { $$ = node(AND, $1, $3); }
    | expr EQUAL expr                       { $$ = node(EQUAL, $1, $3); }
    | expr NOT_EQUAL expr                   { $$ = node(NOT_EQUAL, $1, $3); }
    | expr '<' expr                         { $$ = node('<', $1, $3); }
    | expr LESS_EQUAL expr                  { $$ = node(LESS_EQUAL, $1, $3); }
    | expr '>' expr                         { $$ = node('>', $1, $3); }
    | expr GREATER_EQUAL expr               { $$ = node(GREATER_EQUAL, $1, $3); }
    | expr '+' expr                         { $$ = node('+', $1, $3); }
    | expr '-' expr                         { $$ = node('-', $1, $3); }
    | expr '*' expr                         { $$ = node('*', $1, $3); }
    | expr '/' expr                         { $$ = node('/', $1, $3); }
    | expr '%' expr                         { $$ = node('%', $1, $3); }
    | expr POWER expr                       { $$ = node(POWER, $1, $3); }
    | '-' expr %prec PREFIX                 { $$ = node('-', $2, NULL); }
    | '+' expr %prec PREFIX                 { $$ = node('+', $2, NULL); }
    | '!' expr %prec PREFIX                 { $$ = node('!', $2, NULL); }
    | '(' expr ')'                          { $$ = $2; }
    | IDENT '(' arguments ')'               { $$ = node('(', leaf(IDENT, $1), $3); }
    | target
    | INT                                   { $$ = node(INT, NULL, NULL); $$->value = $1; }
    | STRING                                { $$ = leaf(STRING, $1); }
    | READ                                  { $$ = node(READ, NULL, NULL); }
    ;

arguments : %empty { $$ = NULL; } | list ;
list : expr | list ',' expr                 { $$ = node(',', $1, $3); } ;

%%

int main(int count, char **arguments) {
    if (count != 2 || !(yyin = fopen(arguments[1], "r"))) return 2;
    return yyparse();
}
