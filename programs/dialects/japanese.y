// Japanese keywords in Japanese word order, with the verb last.
// Kana and kanji are letters, so a blank must part a keyword from the name or number beside it.
// 日本語の語順で書く構文です。キーワードの前後には空白を入れてください。

%token IDENT INT STRING
%comment "※"

%precedence "ならば"
%precedence "でなければ"

%left "または"
%left "かつ"
%nonassoc '=' '≠' '<' '≦' '>' '≧'
%left '+' '-'
%left '×' '÷' '%'
%precedence 符号

%%

文の並び
    : %empty                                  { (seq) }
    | 文の並び 文                             { (seq $1... $2) }
    ;

文
    : 単文 '。'
    | 区画
    | "もし" 式 "ならば" 文                   { (if $2 $4) }
    | "もし" 式 "ならば" 文 "でなければ" 文   { (if $2 $4 $6) }
    | 式 "の間" 区画                          { (while $1 $3) }
    | 式 "を" 式 "から" 式 "まで" 区画        { (for (var (= $1 $3)) (<= $1 $5) (= $1 (+ $1 1)) $7) }
    | "関数" IDENT '(' 引数 ')' 区画          { (define $2 ($4...) $6) }
    | error '。'
    ;

区画
    : '「' 文の並び '」'                      { $2 }
    ;

単文
    : 式 "を" 式 "にする"                     { (= $1 $3) }
    | 式 "を" "読む"                          { (read $1) }
    | 式 "を" "表示する"                      { (print $1) }
    | 式 '、' 式の並び "を" "表示する"        { (print $1 $3...) }
    | 式 "を" "返す"                          { (return $1) }
    | 式 "を" "実行する"
    | "変数" IDENT "は" 式                    { (var (= $2 $4)) }
    | "配列" IDENT '[' 式 ']'                 { (var (array $2 $4)) }
    | "抜ける"                                { (break) }
    | "続ける"                                { (continue) }
    ;

式
    : 式 "または" 式                          { (|| $1 $3) }
    | 式 "かつ" 式                            { (&& $1 $3) }
    | 式 '=' 式                               { (== $1 $3) }
    | 式 '≠' 式                               { (!= $1 $3) }
    | 式 '<' 式                               { (< $1 $3) }
    | 式 '≦' 式                               { (<= $1 $3) }
    | 式 '>' 式                               { (> $1 $3) }
    | 式 '≧' 式                               { (>= $1 $3) }
    | 式 '+' 式                               { (+ $1 $3) }
    | 式 '-' 式                               { (- $1 $3) }
    | 式 '×' 式                               { (* $1 $3) }
    | 式 '÷' 式                               { (/ $1 $3) }
    | 式 '%' 式                               { (% $1 $3) }
    | '-' 式 %prec 符号                       { (neg $2) }
    | '(' 式 ')'                              { $2 }
    | IDENT '(' 引数 ')'                      { (call $1 $3...) }
    | IDENT '[' 式 ']'                        { (index $1 $3) }
    | IDENT
    | INT
    | STRING
    ;

引数
    : %empty                                  { (list) }
    | 式の並び
    ;

式の並び
    : 式                                      { (list $1) }
    | 式の並び '、' 式                        { (list $1... $3) }
    ;
