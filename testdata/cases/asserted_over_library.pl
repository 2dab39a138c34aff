% Asserting makes a predicate of the program's own, even if a library has its name.
% entry: fact(X)
% entry: rule(X)
% open: fact/1 answer 1
% open: rule/1 answer 1
% open: seen/1 call 1

fact(X) :- store, last(a, X).

store :- assertz(last(a, _)).

rule(X) :- assertz((subset(A, _) :- seen(A))), subset(X, []).

seen(_).
