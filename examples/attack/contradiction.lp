q :- not p.
p.
-p.
