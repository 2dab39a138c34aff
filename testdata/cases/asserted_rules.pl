% entry: use(X)
% entry: counter(N)
% entry: through_wrapper
% entry: at_load
% open: use/1 answer 1
% ground: in_body/2 call 1
% open: in_body/2 call 2
% open: counter/1 answer 1
% open: wrapped_body/1 call 1
% open: loaded_body/1 call 1
:- dynamic loaded/0.
:- assertz((loaded :- loaded_body(_))).
in_body(_, _).
wrapped_body(_).
loaded_body(_).
remember(Clause) :- assertz(Clause).

use(X) :- assertz((undeclared(A, B) :- in_body(A, B))), undeclared(a, X).
counter(N) :- retractall(count(_)), assertz(count(_)), count(N).
through_wrapper :- remember((later :- wrapped_body(_))), later.
at_load :- loaded.
