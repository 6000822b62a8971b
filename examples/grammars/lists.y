// Nested lists, in an LL(1) grammar. The value is the list written out again.

%token <char> ATOM
%type <String> item items

%%

item  : ATOM            { $1.to_string() }
      | '(' items ')'   { format!("({})", $2.trim_end()) }
      | '[' items ']'   { format!("[{}]", $2.trim_end()) }
      ;
items : %empty          { String::new() }
      | item items      { format!("{} {}", $1, $2) }
      ;
