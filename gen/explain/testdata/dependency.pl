% ask: use/1 call
% ask: wrap/2 answer
% ask: same/2 answer
main :- source(X), join([a], X, Y), wrap(Y, Z), use(Z), same(_, _).
source(T) :- functor(T, f, 2).
join([], L, L).
join([H|T], L, [H|R]) :- join(T, L, R).
wrap(In, Out) :- Out = box(In).
same(X, X).
use(_).
