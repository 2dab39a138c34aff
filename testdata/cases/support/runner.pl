:- module(runner, [run/1]).
:- meta_predicate run(0).

run(Goal) :- call(Goal).

value(_).
