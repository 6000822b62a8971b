/* LALR merges the two states that follow 'k', and then cannot tell u from w. */
%%
s : 'p' u 'x' | 'p' w 'y' | 'q' u 'y' | 'q' w 'x' ;
u : 'k' ;
w : 'k' ;
