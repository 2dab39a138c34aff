% entry: run(?)
% open: anything/1 call 1
anything(_).
pass(X, X).
run(Input) :- anything(a), pass(Input, job(Goal)), call(Goal).
