p :- not -p.
-p.
