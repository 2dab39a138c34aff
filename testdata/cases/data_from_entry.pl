% entry: run(+)
% ground: private/1 call 1
% open: job/1 call 1
% The entry's argument never reaches the unknown goal.
private(_).
job(_).
:- dynamic task/1.
task(job).
run(Input) :- private(Input), task(Name), call(Name, _).
