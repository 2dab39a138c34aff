% SWI-Prolog 9.0 runs the goal of a renamed meta-predicate in the exporting module.
% entry: go(X)
% open: go/1 answer 1

:- use_module(support/runner, [run/1 as exec]).

go(X) :- exec(value(X)).

value(1).
