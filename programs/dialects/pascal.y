// A syntax like Pascal's, with keywords and names in any case.
// A function gives its result with `exit(value)`, and an array's first index is 0.

%token IDENT INT STRING
%comment "{" "}"
%comment "(*" "*)"
%ignore-case

%precedence "then"
%precedence "else"

// As in Pascal, `and` and `or` bind more tightly than the comparisons.
%nonassoc '=' "<>" '<' "<=" '>' ">="
%left '+' '-' "or"
%left '*' "div" "mod" "and"
%precedence "not"

%%

program
    : "program" IDENT ';' declarations compound '.' { (seq $4... $5...) }
    | stats                                         // a few statements alone, as in the REPL
    ;

declarations
    : %empty                                        { (list) }
    | declarations "var" variables                  { (list $1... $3) }
    | declarations routine ';'                      { (list $1... $2) }
    ;

variables
    : variable ';'                                  { (var $1...) }
    | variables variable ';'                        { (var $1... $2...) }
    ;

variable
    : names ':' "integer"
    | names ':' "array" '[' expr ']' "of" "integer" { (list (array $1... $5)) }
    ;

names
    : IDENT                                         { (list $1) }
    | names ',' IDENT                               { (list $1... $3) }
    ;

routine
    : "procedure" IDENT parameters ';' body         { (define $2 ($3...) $5) }
    | "function" IDENT parameters ':' "integer" ';' body
                                                    { (define $2 ($3...) $7) }
    ;

body
    : compound
    | "var" variables compound                      { (seq $2 $3...) }
    ;

parameters
    : %empty                                        { (list) }
    | '(' groups ')'                                { $2 }
    ;

groups
    : names ':' type
    | groups ';' names ':' type                     { (list $1... $3...) }
    ;

type : "integer" | "array" "of" "integer" ;

compound
    : "begin" stats "end"                           { $2 }
    ;

stats
    : %empty                                        { (seq) }
    | stat                                          { (seq $1) }
    | stats ';'
    | stats ';' stat                                { (seq $1... $3) }
    | stats ';' error
    ;

stat
    : target ":=" expr                              { (= $1 $3) }
    | IDENT                                         { (call $1) }
    | IDENT '(' list ')'                            { (call $1 $3...) }
    | "readln" '(' target ')'                       { (read $3) }
    | "writeln"                                     { (call println) }
    | "writeln" '(' list ')'                        { (print $3...) }
    | "exit"                                        { (return) }
    | "exit" '(' expr ')'                           { (return $3) }
    | "if" expr "then" stat                         { (if $2 $4) }
    | "if" expr "then" stat "else" stat             { (if $2 $4 $6) }
    | "while" expr "do" stat                        { (while $2 $4) }
    | "repeat" stats "until" expr                   { (do $2 (! $4)) }
    | "for" IDENT ":=" expr "to" expr "do" stat     { (for (= $2 $4) (<= $2 $6) (= $2 (+ $2 1)) $8) }
    | "for" IDENT ":=" expr "downto" expr "do" stat { (for (= $2 $4) (>= $2 $6) (= $2 (- $2 1)) $8) }
    | compound
    ;

target
    : IDENT
    | IDENT '[' expr ']'                            { (index $1 $3) }
    ;

expr
    : expr '=' expr                                 { (== $1 $3) }
    | expr "<>" expr                                { (!= $1 $3) }
    | expr '<' expr                                 { (< $1 $3) }
    | expr "<=" expr                                { (<= $1 $3) }
    | expr '>' expr                                 { (> $1 $3) }
    | expr ">=" expr                                { (>= $1 $3) }
    | expr '+' expr                                 { (+ $1 $3) }
    | expr '-' expr                                 { (- $1 $3) }
    | expr "or" expr                                { (|| $1 $3) }
    | expr '*' expr                                 { (* $1 $3) }
    | expr "div" expr                               { (/ $1 $3) }
    | expr "mod" expr                               { (% $1 $3) }
    | expr "and" expr                               { (&& $1 $3) }
    | '-' expr                                      { (neg $2) }
    | "not" expr                                    { (! $2) }
    | '(' expr ')'                                  { $2 }
    | IDENT '(' list ')'                            { (call $1 $3...) }
    | "length" '(' IDENT ')'                        { (call len $3) }
    | "true"                                        { 1 }
    | "false"                                       { 0 }
    | target
    | INT
    | STRING
    ;

list
    : expr                                          { (list $1) }
    | list ',' expr                                 { (list $1... $3) }
    ;
