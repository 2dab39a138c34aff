% entry: declared(X)
% entry: undeclared(X)
% entry: transparent(X)
% entry: any_module(X)
% entry: renamed
% ground: declared/1 answer 1
% open: undeclared/1 answer 1
% open: local/1 call 1
% open: only_here/1 call 1
% open: any_module/1 answer 1
% open: original/1 call 1
:- use_module(support/callers, [with_declaration/2, without/2, in_context/1, home/1, original/1 as alias]).
value(1).
local(_).
:- dynamic stored/1.
stored(alias).

declared(X) :- with_declaration(value, X).
undeclared(X) :- without(value, X).
transparent(X) :- in_context(local(X)).
any_module(X) :- home(M), M:only_here(X).
renamed :- alias(a), stored(G), call(G, _).
