% entry: wrap(f(a), b, T)
% entry: half(T)
% ground: wrap/3 answer 3
% open: half/1 answer 1
wrap(Old, X, New) :- functor(Old, Name, 1), functor(New, Name, 1), arg(1, New, X).
half(T) :- functor(T, pair, 2), arg(1, T, a).
