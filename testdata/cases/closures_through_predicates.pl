% entry: doubled([1,2], Ys)
% entry: wrapped([1,2], Ys)
% entry: summed([1,2], S)
% entry: nested([[1],[2]], Yss)
% entry: listed(A, B)
% entry: by_name(X)
% entry: applied(X)
% entry: interpreted(X, Y)
% entry: parsed(N)
% entry: chosen(X)
% ground: doubled/2 answer 2
% open: wrapped/2 answer 2
% ground: scale/3 call 1 2
% ground: summed/2 answer 2
% ground: nested/2 answer 2
% ground: listed/2 answer 1 2
% ground: by_name/1 answer 1
% ground: applied/1 answer 1
% ground: interpreted/2 answer 1
% open: interpreted/2 answer 2
% ground: parsed/1 answer 1
% ground: chosen/1 answer 1
scale(K, X, Y) :- Y is K * X.
wrap(X, X-_).
add(X, S0, S) :- S is S0 + X.
one(1).
two(2).
digit(D) --> [D].

% None of these is declared a meta-predicate.
map(_, [], []).
map(G, [X|Xs], [Y|Ys]) :- apply_to(G, X, Y), map(G, Xs, Ys).
apply_to(G, X, Y) :- call(G, X, Y).
run_all([]).
run_all([G|Gs]) :- G, run_all(Gs).
named(Name, X) :- G =.. [Name, X], G.
solve((A, B)) :- solve(A), solve(B).
solve(do(G)) :- call(G).
solve(skip(_)).
twice(Body) --> Body, Body.

doubled(Xs, Ys) :- map(scale(2), Xs, Ys).
wrapped(Xs, Ys) :- map(wrap, Xs, Ys).
summed(Xs, S) :- foldl(add, Xs, 0, S).
nested(Xss, Yss) :- maplist(map(scale(3)), Xss, Yss).
listed(A, B) :- run_all([one(A), two(B)]).
by_name(X) :- named(one, X).
applied(X) :- apply(scale(2), [1, X]).
interpreted(X, Y) :- solve((do(one(X)), skip(one(Y)))).
parsed(N) :- phrase(twice(("a", digit(N))), `a1a1`).
chosen(X) :- ( one(1) -> G = one ; G = two ), call(G, X).
