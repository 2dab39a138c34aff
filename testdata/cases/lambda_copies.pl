% entry: global(X)
% entry: shared(X)
% entry: parameter(X)
% entry: extra(X)
% entry: captured([1], Ys)
% entry: passed_on([1], Ys)
% entry: free_only(X, Y)
% open: global/1 answer 1
% ground: shared/1 answer 1
% open: parameter/1 answer 1
% ground: extra/1 answer 1
% ground: succ_of/2 call 1
% ground: passed_on/2 answer 2
% ground: free_only/2 answer 1
% open: free_only/2 answer 2
one(1).
succ_of(X, Y) :- Y is X + 1.
each(_, [], []).
each(G, [X|Xs], [Y|Ys]) :- call(G, X, Y), each(G, Xs, Ys).

global(X) :- call([]>>one(X)).
shared(X) :- call({X}/[]>>one(X)).
parameter(X) :- call([X]>>one(X), _).
extra(X) :- call([A]>>succ_of(A), 1, X).
captured(Xs, Ys) :- G = succ_of, maplist([X,Y]>>call(G, X, Y), Xs, Ys).
passed_on(Xs, Ys) :- each([X,Y]>>(one(Z), Y = X-Z), Xs, Ys).
free_only(X, Y) :- call({X}/(one(X), one(Y))).

% With library(yall) loaded, the compiler makes K a new variable inside the lambda.
% entry: compiled
% entry: declared
% open: keyed/2 call 1
% ground: given/2 call 1
:- use_module(library(yall)).
keyed(_, _).
given(_, _).
declared :- K = key(V), V = 1, maplist({K}/[Xs]>>maplist(given(K), Xs), [[1]]).
compiled :- K = key, maplist([Xs]>>maplist(keyed(K), Xs), [[1]]).
