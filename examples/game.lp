% Two players take turns to move a token. Whoever cannot move has lost.
win(X) :- move(X,Y), not win(Y).

move(a,b). move(b,c). move(c,d).
move(e,f). move(f,g). move(g,f).
move(g,c).

#show win/1.
