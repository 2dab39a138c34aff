% Goals that certainly raise an instantiation error. swipl confirms each entry.
% entry: local
% entry: blamed
% entry: through_alias
% entry: through_structure
% entry: through_closure
% entry: left_by_callee
% entry: in_branch
% entry: in_findall
% entry: after_negation
% entry: other_catcher
% entry: caught_far_away
% entry: unbound_goal
% entry: either
% entry: partial_univ
% entry: only_first
% entry: failed_guard
% entry: first_solution
local :- X is Y + 1, Y = 1, print(X).  % want: instantiation

twice(X, Y) :- Y is 2 * X.  % want: instantiation
blamed :- twice(1, A), print(A), twice(_, _).

same(X, X).
through_alias :- same(A, B), same(B, C), atom_length(C, _), A = a.  % want: instantiation

area(rect(W, H), A) :- A is W * H.  % want: instantiation
through_structure :- area(rect(2, _), _).

add(K, X, Y) :- Y is K + X.  % want: instantiation
through_closure :- maplist(add(K), [1], _), K = 1.

forgets(a, _).
forgets(b, _).
left_by_callee :- forgets(_, N), N > 0.  % want: instantiation

in_branch :- ( fail -> X = 1 ; true ), X > 0.  % want: instantiation

in_findall :- findall(Y, (Y is X + 1, member(X, [1])), _).  % want: instantiation

after_negation :- \+ \+ X = 1, X > 0.  % want: instantiation

other_catcher :- catch(atom_length(_, _), done, true).  % want: instantiation

buggy :- succ(_, _).  % want: instantiation
caught_far_away :- catch(buggy, E, throw(E)).

unbound_goal :- call(G), G = true.  % want: instantiation

either :- atom_codes(_, _).  % want: instantiation

partial_univ :- T =.. [f|Args], Args = [T].  % want: instantiation

sign(X, neg) :- X < 0.  % want: instantiation
sign(X, pos) :- X > 0.
only_first :- sign(_, _).

lookup(known, 1) :- !.
lookup(_, N) :- N > 0.  % want: instantiation
failed_guard :- lookup(other, _).

setting(default, _).
setting(fast, 9).
first_solution :- setting(_, Level), Level > 5.  % want: instantiation
