% entry: items(L, X)
% entry: holes(L)
% entry: nothing(L)
% entry: aliased(L)
% entry: tail(L, T)
% entry: closed(L)
% entry: too_late(L)
% entry: grouped(K, L)
% entry: quantified(K, L)
% entry: sharing(A, A, L)
% entry: bound_caret(K, L)
% entry: totals(C, S, M, B)
% entry: open_bag(B)
% entry: some(L)
% ground: items/2 answer 1
% open: items/2 answer 2
% open: holes/1 answer 1
% ground: nothing/1 answer 1
% open: aliased/1 answer 1
% open: tail/2 answer 1 2
% ground: closed/1 answer 1
% open: too_late/1 answer 1
% ground: grouped/2 answer 1 2
% open: quantified/2 answer 1
% ground: quantified/2 answer 2
% open: sharing/3 answer 1 2
% open: bound_caret/2 answer 1
% ground: totals/4 answer 1 2 3 4
% open: open_bag/1 answer 1
% ground: some/1 answer 1
pair(a, a).
pair(b, c).
size(1).
size(2).

items(L, X) :- findall(X, pair(X, _), L).
holes(L) :- findall(X-_, pair(X, _), L).
nothing(L) :- findall(_, fail, L).
aliased(L) :- findall(_, L = [], L).
tail(L, T) :- findall(X, size(X), L, T).
closed(L) :- findall(X, size(X), L, [0]).
too_late(L) :- findall(X, true, L), X = a.
grouped(K, L) :- bagof(V, pair(K, V), L).
quantified(K, L) :- setof(V, K^pair(K, V), L).
sharing(K, V, L) :- bagof(V, pair(K, V), L).
bound_caret(K, L) :- Goal = K^pair(K, V), setof(V, Goal, L).
totals(C, S, M, B) :-
    aggregate_all(count, pair(_, _), C),
    aggregate_all(sum(N), size(N), S),
    aggregate_all(max(N, W), (size(N), pair(W, _)), M),
    aggregate_all(bag(N), size(N), B).
open_bag(B) :- aggregate_all(bag(N-_), size(N), B).
some(L) :- findnsols(1, N, size(N), L).
