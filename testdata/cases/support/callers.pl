:- module(callers, [with_declaration/2, without/2, in_context/1, home/1, original/1]).
:- meta_predicate with_declaration(1, ?).
:- module_transparent in_context/1.
with_declaration(G, X) :- call(G, X).
without(G, X) :- call(G, X).
in_context(G) :- once(G).
value(_).
home(callers).
only_here(_).
original(_).
