% The towers of Hanoi, one move a step, until the goal is reached.
#include <incmode>.

size(1..3). rod(left; middle; right).
rests(S,left,0) :- size(S).

#program step(t).
covered(S,t) :- rests(S,R,t-1), rests(Smaller,R,t-1), Smaller < S.
{ lift(S,R,t) : size(S), rod(R), not covered(S,t) } = 1.
:- lift(S,R,t), rests(Other,R,t-1), Other <= S.
rests(S,R,t) :- lift(S,R,t).
rests(S,R,t) :- rests(S,R,t-1), not lift(S,_,t).

#program check(t).
:- query(t), size(S), not rests(S,right,t).

#show lift/3.
