% flags: strict
% entry: safe(+, -)
% entry: doubtful(?, -)
% entry: guarded(?, -)
% entry: partial(?)
% entry: faulty(-)
% entry: cloned(?)
% entry: successor(?)
safe([], 0).
safe([X|Xs], Sum) :- safe(Xs, Rest), Sum is Rest + X.

doubtful(X, Y) :-
    Y is X + 1,  % want: unproved
    Y > X.

guarded(X, Y) :- ( integer(X) -> Y is X + 1 ; Y = 0 ), \+ Y < 0.

partial(T) :- functor(T, _, _), arg(1, T, _).

faulty(X) :- X > 0.  % want: instantiation

with(G, X) :- call(G), X > 0.  % want: unproved
cloned(X) :- with(true, 1), with(nl, X).

successor(X) :- succ(X, _).  % want: unproved
