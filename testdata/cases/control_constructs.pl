% entry: both(X)
% entry: one(X)
% entry: soft(X)
% entry: negated(X)
% entry: twice_negated(X)
% entry: all_of(X)
% entry: ignored(X)
% entry: first(X)
% entry: caught(X, E)
% entry: recovered(X)
% entry: cleaned(X)
% entry: tested(X)
% entry: barred(X)
% ground: both/1 answer 1
% open: one/1 answer 1
% ground: soft/1 answer 1
% open: negated/1 answer 1
% open: twice_negated/1 answer 1
% open: all_of/1 answer 1
% ground: checked/1 call 1
% open: ignored/1 answer 1
% ground: first/1 answer 1
% open: caught/2 answer 1 2
% ground: recovered/1 answer 1
% ground: cleaned/1 answer 1
% ground: release/2 call 1
% open: release/2 call 2
% open: tested/1 answer 1
% ground: barred/1 answer 1
item(a).
item(b).
none(_) :- fail.
checked(_).
release(_, _).
risky(X) :- item(X), throw(oops(_)).
risky(c).

both(X) :- ( item(X) -> true ; X = none ).
one(X) :- ( X = a ; true ).
soft(X) :- ( item(X) *-> true ; X = none ).
negated(X) :- \+ none(X).
twice_negated(X) :- \+ \+ item(X).
all_of(X) :- forall(item(X), checked(X)).
ignored(X) :- ignore((item(X), X == z)).
first(X) :- once(item(X)).
caught(X, E) :- catch(risky(X), E, true).
recovered(X) :- catch(risky(X), _, X = failed).
cleaned(X) :- ignore(setup_call_cleanup(item(H), (item(Y), Y == z), release(H, Y))), item(X).
tested(X) :- var(X), X \== a, X @< a, \+ atom(X).
barred(X) :- ( X = a | X = b ).
