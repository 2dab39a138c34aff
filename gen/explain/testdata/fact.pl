% The blame goes to the goal that should have grounded the variable, and not to
% the one that only looks at it, nor to the place where it starts.
% ask: use/1 call
% ask: colour/2 answer
main :- paint(_).
paint(C) :- colour(sky, C), finish(C).
finish(C) :- any(C), use(C).
colour(grass, green).
colour(sky, shade(blue, _Depth)).
any(_).
use(_).
