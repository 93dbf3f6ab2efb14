% Who works which day?
nurse(ana; ben; cleo).
day(mon; tue).
away(ana,tue).
away(ben,tue).
trainee(cleo).

1 { works(N,D) : nurse(N) } 1 :- day(D).

:- works(N,D), away(N,D).
:- works(N,D), trainee(N).

#show works/2.
