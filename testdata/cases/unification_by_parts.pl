% entry: parts(a, Y, Z)
% entry: clash(X)
% entry: cyclic(X)
% entry: one_branch(X)
% entry: built(T)
% entry: taken_apart(N, A)
% entry: dicts(X, Y)
% ground: parts/3 answer 2
% open: parts/3 answer 3
% ground: clash/1 answer 1
% open: cyclic/1 answer 1
% open: one_branch/1 answer 1
% ground: built/1 answer 1
% ground: taken_apart/2 answer 1
% open: taken_apart/2 answer 2
% open: dicts/2 answer 1
parts(X, Y, Z) :- f(X, Z) = f(Y, _).
clash(X) :- ( f(X) = g(X) ; 1 = 1.0 ; X = a ).
cyclic(X) :- Y = f(Y, X), Z = f(Z, _), Y = Z.
one_branch(X) :- ( Y = f(a) ; true ), Y = f(X).
built(T) :- T =.. [point, 1, 2].
taken_apart(N, A) :- point(_) =.. [N, A].
dicts(X, Y) :- t{a:X, b:Y} = t{b:1, a:_}.
