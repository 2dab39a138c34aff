% entry: grouped(Key, Values)
% entry: distinct_values(Values)
% entry: no_solution(Max)
% entry: largest(Max)
% entry: each
% ground: grouped/2 answer 1 2
% ground: distinct_values/1 answer 1
% open: no_solution/1 answer 1
% ground: largest/1 answer 1
% ground: visit/1 call 1

pair(a, 1).

grouped(Key, Values) :- aggregate(bag(V), pair(Key, V), Values).

distinct_values(Values) :- aggregate_all(set(V), K, pair(K, V), Values).

% This succeeds with Max = V-1.
no_solution(Max) :- aggregate_all(max(V-1), pair(b, V), Max).

largest(Max) :- aggregate_all(max(V), pair(_, V), Max).

each :- foreach(pair(_, V), visit(V)).

visit(_).
