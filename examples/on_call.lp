% Someone has to be on call each day, and on Tuesday nobody can.
day(mon; tue).
nurse(ada; bo).
away(ada, tue).
night(bo, mon).
follows(tue, mon).

1 { on_call(N, D) : nurse(N) } 1 :- day(D).
resting(N, D) :- night(N, E), follows(D, E).

:- on_call(N, D), away(N, D).
:- on_call(N, D), resting(N, D).
