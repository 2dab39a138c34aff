% entry: field(X)
% entry: default(X)
% entry: open_default(X)
% ground: field/1 answer 1
% ground: default/1 answer 1
% open: open_default/1 answer 1

origin(point{x:0, y:0}).

field(X) :- origin(P), X = P.x.

default(X) :- origin(P), X = P.get(z, 0).

open_default(X) :- origin(P), X = P.get(z, _).
