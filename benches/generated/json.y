%token STRING /"([^"\\\x00-\x1f]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/
%token NUMBER /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%token WORD /true|false|null/
%skip /[ \t\r\n]+/
%type <u32> value members values
%%
value   : '{' '}' { 1 } | '{' members '}' { $2 + 1 }
        | '[' ']' { 1 } | '[' values ']' { $2 + 1 }
        | STRING { 1 } | NUMBER { 1 } | WORD { 1 } ;
members : STRING ':' value { $3 } | members ',' STRING ':' value { $1 + $5 } ;
values  : value | values ',' value { $1 + $3 } ;
