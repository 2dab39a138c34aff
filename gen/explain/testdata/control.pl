% ask: branch/1 call
% ask: negated/1 call
% ask: collected/1 call
% ask: caught/1 call
% ask: hole/1 call
main :-
    (   flag
    ->  A = 1
    ;   true
    ),
    branch(A),
    \+ negated(B),
    findall(X, pair(X, _), Xs),
    collected(Xs),
    catch(flag, E, caught(E)),
    T = f(Hole),
    hole(T),
    B = Hole.
flag.
pair(1, a).
pair(_, b).
branch(_).
negated(_).
collected(_).
caught(_).
hole(_).
