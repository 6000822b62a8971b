%{
#[derive(Debug)]
pub enum Json<'a> { Null, Bool(bool), Number(f64), Text(&'a str), Array(Vec<Json<'a>>), Object(Vec<(&'a str, Json<'a>)>) }
%}
%token <&str> STRING /"([^"\\\x00-\x1f]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/
%token <f64> NUMBER /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%token <bool> BOOL /true|false/
%skip /[ \t\r\n]+/
%type <Json<'a>> value
%type <(&str, Json<'a>)> member
%%
value  : "null" { Json::Null } | BOOL { Json::Bool($1) } | NUMBER { Json::Number($1) } | STRING { Json::Text($1) }
       | '[' value* % ',' ']' { Json::Array($2) } | '{' member* % ',' '}' { Json::Object($2) } ;
member : STRING ':' value { ($1, $3) } ;
