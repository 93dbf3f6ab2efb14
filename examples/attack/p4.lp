p :- not q.
q :- not p.
r :- not p.
