% entry: known(D)
% entry: unknown(D)
% ground: known/1 answer 1
% open: unknown/1 answer 1
:- trust digest(X, Y) : ground(X) => ground(Y).
known(D) :- digest(text, D).
unknown(D) :- digest(_, D).
