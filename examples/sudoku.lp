% A sudoku. Ask why a cell has its digit, or why it cannot have another.

index(1..9).
cell(R,C) :- index(R), index(C).
box(R,C,(R-1)/3*3+(C-1)/3+1) :- cell(R,C).

% Each cell has one digit: its clue, or any other.
digit(R,C,D) :- clue(R,C,D).
1 { digit(R,C,D) : index(D) } 1 :- cell(R,C).

% No digit stands twice in a row, a column or a box.
:- digit(R,C1,D), digit(R,C2,D), C1 < C2.
:- digit(R1,C,D), digit(R2,C,D), R1 < R2.
:- digit(R1,C1,D), digit(R2,C2,D),
   box(R1,C1,B), box(R2,C2,B), R1 < R2, C1 != C2.

#show digit/3.

clue(1,1,6). clue(1,2,3). clue(1,6,1).
clue(2,2,4). clue(2,5,8). clue(2,7,6). clue(2,8,2). clue(2,9,9).
clue(3,3,9). clue(3,4,5). clue(3,7,3).
clue(4,2,5). clue(4,3,1). clue(4,6,2). clue(4,7,7).
clue(5,3,6). clue(5,4,1). clue(5,7,2). clue(5,9,4).
clue(6,1,7). clue(6,3,3). clue(6,4,8). clue(6,5,6).
clue(7,1,8). clue(7,4,2). clue(7,8,4).
clue(8,1,5). clue(8,7,8). clue(8,9,3).
clue(9,7,5). clue(9,8,1). clue(9,9,2).
