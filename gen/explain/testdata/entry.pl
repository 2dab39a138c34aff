% entry: top(+,?,-)
% ask: use/1 call
% ask: out/1 call
% ask: top/3
top(A, B, C) :- far(A, B), show(B), use(B), out(C).
far(A, B) :- farther(A, B).
farther(A, B) :- use(A), use(B).
show(X) :- write(X).
use(_).
out(done).
