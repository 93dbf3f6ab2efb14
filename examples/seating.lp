% Seat a dinner party at two tables.

guest(ada; bo; cy; dee; eli).
table(window; corner).
seats(window,3). seats(corner,2).
couple(ada,bo).
quarrel(bo,cy). quarrel(cy,eli).

%!trace {at(G,T), "% sits at the % table", G, T}.
1 { at(G,T) : table(T) } 1 :- guest(G).

together(G,H) :- at(G,T), at(H,T), G != H.

%!trace_rule {"the % table is full", T}.
full(T) :- seats(T,N), #count { G : at(G,T) } >= N.

:- seats(T,N), #count { G : at(G,T) } > N.
:- couple(G,H), not together(G,H).
:- quarrel(G,H), at(G,T), at(H,T).

#show at/2.
