% Three colours for a map. Belgium, France, Germany and Luxembourg all border each other, so there is no answer set.
colour(red; green; blue).
country(belgium; denmark; france; germany; luxembourg; netherlands; spain).

border(belgium, france).
border(belgium, germany).
border(belgium, luxembourg).
border(belgium, netherlands).
border(denmark, germany).
border(france, germany).
border(france, luxembourg).
border(france, spain).
border(germany, luxembourg).
border(germany, netherlands).

1 { paint(X, C) : colour(C) } 1 :- country(X).
:- border(X, Y), paint(X, C), paint(Y, C).

#show paint/2.
