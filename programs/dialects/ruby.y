// A syntax like Ruby's. A statement ends with its line, which the literal '\n' stands for.
// The meaning is still mini's: 0 is false, and a variable in a `def` is global unless it is `local`.

%token IDENT INT STRING
%comment "#"
%comment "=begin" "=end"

%left "or"
%left "and"
%precedence "not"
%left "||"
%left "&&"
%nonassoc "==" "!="
%nonassoc '<' "<=" '>' ">="
%left '+' '-'
%left '*' '/' '%'
%precedence NEGATE
%right "**"
%precedence '!'

%%

// The last statement of a body needs no line end.
body
    : lines
    | lines stat                                { (seq $1... $2) }
    ;

lines
    : %empty                                    { (seq) }
    | lines line_end
    | lines stat line_end                       { (seq $1... $2) }
    | lines error line_end
    ;

line_end : '\n' | ';' ;
then     : line_end | "then" ;
do       : line_end | "do" ;

stat
    : simple_stat
    | simple_stat "if" expr                     { (if $3 $1) }
    | simple_stat "unless" expr                 { (if (! $3) $1) }
    | "if" branches "end"                       { $2 }
    | "unless" expr then body "end"             { (if (! $2) $4) }
    | "while" expr do body "end"                { (while $2 $4) }
    | "until" expr do body "end"                { (while (! $2) $4) }
    | "for" IDENT "in" expr ".." expr do body "end"
                                                { (for (var (= $2 $4)) (<= $2 $6) (= $2 (+ $2 1)) $8) }
    | "def" IDENT line_end body "end"           { (define $2 () $4) }
    | "def" IDENT '(' arguments ')' body "end"  { (define $2 ($4...) $6) }
    ;

branches
    : expr then body                            { (if $1 $3) }
    | expr then body "else" body                { (if $1 $3 $5) }
    | expr then body "elsif" branches           { (if $1 $3 $5) }
    ;

simple_stat
    : expr
    | target '=' expr                           { (= $1 $3) }
    | target "+=" expr                          { (= $1 (+ $1 $3)) }
    | target "-=" expr                          { (= $1 (- $1 $3)) }
    | target "*=" expr                          { (= $1 (* $1 $3)) }
    | target '=' "Array.new" '(' expr ')'       { (var (array $1 $5)) }
    | "local" IDENT '=' expr                    { (var (= $2 $4)) }
    | "puts"                                    { (call println) }
    | "puts" list                               { (print $2...) }
    | "return"                                  { (return) }
    | "return" expr                             { (return $2) }
    | "break"                                   { (break) }
    | "next"                                    { (continue) }
    ;

target
    : IDENT
    | IDENT '[' expr ']'                        { (index $1 $3) }
    ;

expr
    : expr "or" expr                            { (|| $1 $3) }
    | expr "and" expr                           { (&& $1 $3) }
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
    | "not" expr                                { (! $2) }
    | '!' expr                                  { (! $2) }
    | '-' expr %prec NEGATE                     { (neg $2) }
    | '(' expr ')'                              { $2 }
    | IDENT '(' arguments ')'                   { (call $1 $3...) }
    | IDENT ".length"                           { (call len $1) }
    | "gets.to_i"                               { (read) }
    | "true"                                    { 1 }
    | "false"                                   { 0 }
    | target
    | INT
    | STRING
    ;

arguments
    : %empty                                    { (list) }
    | list
    ;

list
    : expr                                      { (list $1) }
    | list ',' expr                             { (list $1... $3) }
    ;
