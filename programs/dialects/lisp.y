// A Lisp that reads what `mini ast --format sexpr` prints, so each rule gives back what it read.

%token IDENT INT STRING
%comment ";"

%%

// Several forms in a row are a program too.
program
    : form
    | form form forms                           { (seq $1 $2 $3...) }
    ;

forms
    : %empty                                    { (list) }
    | forms form                                { (list $1... $2) }
    ;

form
    : name
    | INT
    | STRING
    | '(' ')'                                   { () }
    | '(' '=' form form ')'                     { (= $3 $4) }
    | '(' "||" form form ')'                    { (|| $3 $4) }
    | '(' "&&" form form ')'                    { (&& $3 $4) }
    | '(' "==" form form ')'                    { (== $3 $4) }
    | '(' "!=" form form ')'                    { (!= $3 $4) }
    | '(' '<' form form ')'                     { (< $3 $4) }
    | '(' "<=" form form ')'                    { (<= $3 $4) }
    | '(' '>' form form ')'                     { (> $3 $4) }
    | '(' ">=" form form ')'                    { (>= $3 $4) }
    | '(' '+' form form ')'                     { (+ $3 $4) }
    | '(' '-' form form ')'                     { (- $3 $4) }
    | '(' '*' form form ')'                     { (* $3 $4) }
    | '(' '/' form form ')'                     { (/ $3 $4) }
    | '(' '%' form form ')'                     { (% $3 $4) }
    | '(' "**" form form ')'                    { (** $3 $4) }
    | '(' '!' form ')'                          { (! $3) }
    | '(' "neg" forms ')'                       { (neg $3...) }
    | '(' "pos" forms ')'                       { (pos $3...) }
    | '(' "index" forms ')'                     { (index $3...) }
    | '(' "array" forms ')'                     { (array $3...) }
    | '(' "call" forms ')'                      { (call $3...) }
    | '(' "read" forms ')'                      { (read $3...) }
    | '(' "print" forms ')'                     { (print $3...) }
    | '(' "if" forms ')'                        { (if $3...) }
    | '(' "while" forms ')'                     { (while $3...) }
    | '(' "do" forms ')'                        { (do $3...) }
    | '(' "for" forms ')'                       { (for $3...) }
    | '(' "var" forms ')'                       { (var $3...) }
    | '(' "return" forms ')'                    { (return $3...) }
    | '(' "break" ')'                           { (break) }
    | '(' "continue" ')'                        { (continue) }
    | '(' "seq" forms ')'                       { (seq $3...) }
    | '(' "define" name '(' forms ')' form ')'  { (define $3 ($5...) $7) }
    ;

// These words head a node here, but a mini program may use them as names.
name
    : IDENT
    | "neg"                                     { neg }
    | "pos"                                     { pos }
    | "index"                                   { index }
    | "array"                                   { array }
    | "call"                                    { call }
    | "seq"                                     { seq }
    | "define"                                  { define }
    ;
