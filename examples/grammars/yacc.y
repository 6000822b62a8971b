// The yacc notation, in the yacc notation. The value is each rule's name and count of alternatives.
//
// A rule needs no `;`, so a name could either go on with one rule or start the next. One token of
// lookahead cannot tell. As in yacc itself, the lexer looks for the `:` and gives a RULE_NAME.

%token <&str> RULE_NAME
%token NAME LITERAL NUMBER TAG LABEL CODE PROLOGUE EPILOGUE DIRECTIVE
%token MARK "%%" PREC "%prec" EMPTY "%empty"
%type <Vec<(&str, usize)>> file rules
%type <(&str, usize)> rule
%type <usize> alternatives

%%

file         : declarations "%%" rules epilogue     { $rules } ;
epilogue     : %empty | EPILOGUE ;

declarations : %empty | declarations declaration ;
declaration  : PROLOGUE | DIRECTIVE arguments | ';' ;
arguments    : %empty | arguments argument ;
argument     : symbol | NUMBER | TAG | CODE ;

rules        : rule                                 { vec![$rule] }
             | rules rule                           { $1.push($rule); $1 }
             | rules ';'
             ;
rule         : RULE_NAME label ':' alternatives     { ($1, $alternatives) } ;
alternatives : parts                                { 1 }
             | alternatives '|' parts               { $1 + 1 }
             ;
parts        : %empty | parts part ;
part         : symbol label | action label | "%prec" symbol | "%empty" ;
action       : CODE | TAG CODE ;
symbol       : NAME | LITERAL ;
label        : %empty | LABEL ;
