grammar List;
options { language = Java; }
tokens { INDENT }
@header { import x; }
list returns [int n] : '[' (items+=item (',' item)*?)? ']' EOF # Whole ;
item : <assoc=right> item '^' item | {ok()}? ID {act();} | ~('[' | ID) | . ;
ID : LETTER (LETTER | '0'..'9' | [\u00e0-\u00ff\p{L}])* ;
fragment LETTER : [a-zA-Z_] ;
COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;
WS : ~[!-~]+ -> skip ;
