% entry: attributed
% entry: printed
% entry: formatted(X)
% entry: woken(Y)
% entry: frozen
% entry: best(C)
% open: attr_unify_hook/2 call 1 2
% open: portray/1 call 1
% open: shown/1 call 1
% open: formatted/1 answer 1
% ground: awaited/1 call 1
% open: thawed/1 call 1
% open: cheaper/3 call 3
% open: best/1 answer 1
:- table cost(_, lattice(cheaper/3)).
attr_unify_hook(_, _).
portray(secret(_)) :- write(hidden).
shown(a).
awaited(_).
thawed(_).
cheaper(_, _, _).
cost(a, 1).
cost(a, 2).

attributed :- put_attr(X, user, _), X = f(_).
printed :- print(secret(_)).
formatted(X) :- format("~w~@", [x, shown(X)]).
woken(Y) :- when(ground(Y), awaited(Y)), Y = a.
frozen :- freeze(X, thawed(X)), X = f(Y), Y = a.
best(C) :- cost(a, C).
