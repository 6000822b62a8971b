// The syntax of mini, to copy and change. Run a program in it with
//
//     mini run --grammar THIS_FILE PROGRAM
//
// Each action is a tree, written as `mini ast --format sexpr` prints it. `$2` is the tree of the
// rule's second symbol, and `$2...` is that tree's children. A rule with no action gives `$1`.
// Every quoted text is a token, and IDENT, INT and STRING are mini's names, numbers and strings.

%token IDENT INT STRING

// An `else` binds more tightly than an `if` without one, so it goes to the nearest `if`.
%precedence NO_ELSE
%precedence "else"

// A later line binds more tightly.
%right '='
%left "||"
%left "&&"
%nonassoc "==" "!="
%nonassoc '<' "<=" '>' ">="
%left '+' '-'
%left '*' '/' '%'
%precedence PREFIX
%right "**"

%%

stats
    : %empty                                    { (seq) }
    | stats stat                                { (seq $1... $2) }
    ;

stat
    : simple_stat ';'
    | IDENT '(' arguments ')' ';'               { (call $1 $3...) }
    | IDENT '(' arguments ')' block             { (define $1 ($3...) $5) }
    | "if" '(' expr ')' stat %prec NO_ELSE      { (if $3 $5) }
    | "if" '(' expr ')' stat "else" stat        { (if $3 $5 $7) }
    | "while" '(' expr ')' stat                 { (while $3 $5) }
    | "do" stat "while" '(' expr ')' ';'        { (do $2 $5) }
    | "for" '(' for_start ';' optional_expr ';' optional_expr ')' stat
                                                { (for $3 $5 $7 $9) }
    | block
    | ';'                                       { (seq) }
    | error ';'                                 // where `--recover error-token` goes on
    ;

block
    : '{' stats '}'                             { $2 }
    ;

simple_stat
    : target '=' expr                           { (= $1 $3) }
    | "read" target                             { (read $2) }
    | "print" list                              { (print $2...) }
    | vars
    | "return"                                  { (return) }
    | "return" expr                             { (return $2) }
    | "break"                                   { (break) }
    | "continue"                                { (continue) }
    ;

for_start
    : vars
    | optional_expr
    ;

optional_expr
    : %empty                                    { () }
    | expr
    ;

vars
    : "var" decl                                { (var $2) }
    | vars ',' decl                             { (var $1... $3) }
    ;

decl
    : IDENT
    | IDENT '=' expr                            { (= $1 $3) }
    | IDENT '[' expr ']'                        { (array $1 $3) }
    ;

target
    : IDENT
    | IDENT '[' expr ']'                        { (index $1 $3) }
    ;

expr
    : expr '=' expr                             { (= $1 $3) }
    | expr "||" expr                            { (|| $1 $3) }
    | expr "&&" expr                            { (&& $1 $3) }
    | expr "==" expr                            { (== $1 $3) }
    | expr "!=" expr                            { (!= $1 $3) }
    | expr '<' expr                             { (< $1 $3) }
    | expr "<=" expr                            { (<= $1 $3) }
    | expr '>' expr                             { (> $1 $3) }
    | expr ">=" expr                            { (>= $1 $3) }
    | expr '+' expr                             { (+ $1 $3) }
    | expr '-' expr                             { (- $1 $3) }
    | expr '*' expr                             { (* $1 $3) }
    | expr '/' expr                             { (/ $1 $3) }
    | expr '%' expr                             { (% $1 $3) }
    | expr "**" expr                            { (** $1 $3) }
    | '-' expr %prec PREFIX                     { (neg $2) }
    | '+' expr %prec PREFIX                     { (pos $2) }
    | '!' expr %prec PREFIX                     { (! $2) }
    | '(' expr ')'                              { $2 }
    | IDENT '(' arguments ')'                   { (call $1 $3...) }
    | target
    | INT
    | STRING
    | "read"                                    { (read) }
    ;

arguments
    : %empty                                    { (list) }
    | list
    ;

list
    : expr                                      { (list $1) }
    | list ',' expr                             { (list $1... $3) }
    ;
