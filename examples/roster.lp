% A weekend roster with no answer set: nobody is left for Sunday.

nurse(ana; ben).
day(sat; sun).
away(ana, sun).
away(ben, sun).

%!trace {away(N, D), "% is away on %", N, D}.
%!trace {works(N, D), "% works on %", N, D}.
%!trace {day(D), "% needs a nurse", D}.

%!trace_rule {"one nurse a day"}
1 { works(N, D) : nurse(N) } 1 :- day(D).

%!trace_rule {"nobody works while away"}
:- works(N, D), away(N, D).
