% entry: late(X)
% open: late/1 answer 1
% open: same/2 call 1
same(X, X).
strategy(succ(1)).
% Older Prologs let a program assert to a predicate that it has not declared.
late(X) :- catch(assertz(strategy(same(_))), _, true), strategy(G), call(G, X).
