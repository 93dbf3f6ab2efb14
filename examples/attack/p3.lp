p :- not q.
q :- not r.
r :- not s.
s :- not p.
-p.
