% entry: go(X)
% open: go/1 answer 1

:- use_module(support/runner, []).
:- add_import_module(plugin, runner, start).

value(1).

go(X) :- plugin:value(X), true.
