% entry: run(+)
% ask: count/1 call
run(Goal) :- call(Goal).
count(N) :- M is N + 1, count(M).
