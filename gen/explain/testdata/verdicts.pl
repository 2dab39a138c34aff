% entry: main
% ask: known/2
% ask: dead/1
% ask: stuck/1
main :- known(a, 1), stuck(b).
known(_, Count) :- Count > 0.
stuck(X) :- stuck(X).
dead(_).
