%% base
field(X,Y) :- init(field(X,Y)).
target(X,Y) :- init(target(X,Y)).
crate(N) :- init(at(N,_,_)), N > 0.
dir(-1,0; 1,0; 0,-1; 0,1).
#defined init/1.
#defined move/3.
#show move/3.

%% move
% A step is at most one move, and idle steps come last.
{ move(DX,DY,T) : dir(DX,DY) } 1 :- step(T).
moved(T) :- move(_,_,T), step(T).
:- moved(T), not moved(T-1), T > 1, step(T).

%% cells-base
at(N,X,Y,0) :- init(at(N,X,Y)).
box(X,Y,0) :- at(N,X,Y,0), crate(N).
player(X,Y,0) :- at(0,X,Y,0).

%% cells
% The player goes where the move leads, and a box that was there goes one cell further.
shifts(0,T) :- moved(T), step(T).
shifts(N,T) :- crate(N), at(N,X+DX,Y+DY,T-1), at(0,X,Y,T-1), move(DX,DY,T), step(T).
at(N,X+DX,Y+DY,T) :- at(N,X,Y,T-1), shifts(N,T), move(DX,DY,T), field(X+DX,Y+DY), step(T).
at(N,X,Y,T) :- at(N,X,Y,T-1), not shifts(N,T), step(T).
% Nothing leaves the floor, and no two boxes share a cell.
:- init(at(N,_,_)), not at(N,_,_,T), step(T).
:- field(X,Y), 2 { at(N,X,Y,T) : crate(N) }, step(T).
box(X,Y,T) :- at(N,X,Y,T), crate(N), step(T).
player(X,Y,T) :- at(0,X,Y,T), step(T).

%% split-base
column(N,X,0) :- init(at(N,X,_)).
row(N,Y,0) :- init(at(N,_,Y)).
box(X,Y,0) :- init(at(N,X,Y)), crate(N).
player(X,Y,0) :- init(at(0,X,Y)).

%% split
% As a thing has a column and a row instead of a cell, each is moved on its own.
shifts(0,T) :- moved(T), step(T).
in_line(N,columns,T) :- crate(N), column(N,X+DX,T-1), column(0,X,T-1), move(DX,_,T), step(T).
in_line(N,rows,T) :- crate(N), row(N,Y+DY,T-1), row(0,Y,T-1), move(_,DY,T), step(T).
shifts(N,T) :- in_line(N,columns,T), in_line(N,rows,T), step(T).
column(N,X+DX,T) :- column(N,X,T-1), shifts(N,T), move(DX,_,T), field(X+DX,_), step(T).
row(N,Y+DY,T) :- row(N,Y,T-1), shifts(N,T), move(_,DY,T), field(_,Y+DY), step(T).
column(N,X,T) :- column(N,X,T-1), not shifts(N,T), step(T).
row(N,Y,T) :- row(N,Y,T-1), not shifts(N,T), step(T).
% Nothing leaves the floor, and no two boxes share a cell.
:- init(at(N,_,_)), not column(N,_,T), step(T).
:- init(at(N,_,_)), not row(N,_,T), step(T).
:- column(N,X,T), row(N,Y,T), not field(X,Y), step(T).
:- crate(N), crate(M), N < M, column(N,X,T), column(M,X,T), row(N,Y,T), row(M,Y,T), step(T).
box(X,Y,T) :- column(N,X,T), row(N,Y,T), crate(N), step(T).
player(X,Y,T) :- column(0,X,T), row(0,Y,T), step(T).

%% goal
% Every box is on a target, and so every target has a box.
:- box(X,Y,T), not target(X,Y), last(T).
:- target(X,Y), not box(X,Y,T), last(T).

%% forbidden-cells-base
% A box can be pushed to a target from these cells, and from no others.
live(X,Y) :- target(X,Y).
live(X+DX,Y+DY) :- live(X,Y), dir(DX,DY), field(X+DX,Y+DY), field(X+2*DX,Y+2*DY).

%% forbidden-cells
:- box(X,Y,T), not live(X,Y), step(T).

%% wall-counts-base
% A run goes from wall to wall. Unless a push can cross it, its boxes never leave it.
run((X,Y,DX,DY),X,Y) :- field(X,Y), dir(DX,DY), DX+DY = 1, not field(X-DX,Y-DY).
run((A,B,DX,DY),X+DX,Y+DY) :- run((A,B,DX,DY),X,Y), field(X+DX,Y+DY).
crossed((A,B,DX,DY)) :- run((A,B,DX,DY),X,Y), field(X+DY,Y+DX), field(X-DY,Y-DX).
holds(R,K) :- run(R,_,_), not crossed(R), K = #count { X,Y : run(R,X,Y), target(X,Y) }.

%% wall-counts
:- holds(R,K), #count { X,Y : run(R,X,Y), box(X,Y,T) } > K, step(T).

%% clutter-base
% In a 2x2 square of boxes and walls, no box moves again.
square((X-A,Y-B),X-A+I,Y-B+J) :- field(X,Y), not target(X,Y), A = 0..1, B = 0..1, I = 0..1, J = 0..1.

%% clutter
:- square(S,_,_), box(X,Y,T) : square(S,X,Y), field(X,Y); step(T).

%% in-bounds
% No step into a wall.
:- player(X,Y,T-1), move(DX,DY,T), not field(X+DX,Y+DY), step(T).

%% onward
% No step is taken back unless it pushed.
pushed(T) :- shifts(N,T), crate(N), step(T).
:- move(DX,DY,T), move(-DX,-DY,T-1), not pushed(T-1), step(T).
