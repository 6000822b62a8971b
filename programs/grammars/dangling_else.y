/* An `else` can belong to either of two `if`s: one shift/reduce conflict. */
%token IF THEN ELSE COND OTHER
%%
stat : IF COND THEN stat
     | IF COND THEN stat ELSE stat
     | OTHER
     ;
