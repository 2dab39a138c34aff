% entry: go(X, Y)
% ground: go/2 answer 1 2

:- op(100, yf, []).
:- op(100, yf, {}).

go(X, Y) :- X = row[1], Y = f(a){b}.
