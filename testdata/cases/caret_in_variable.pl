% A goal that comes from a table may bring its own quantifier.
% entry: solve(Goal)
% open: solve/1 answer 1

solve(Goal) :- query(Goal), bagof(x, Goal, _).

query(Y^number_of(Y)).

number_of(1).
