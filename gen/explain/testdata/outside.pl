% ask: stored/1 call
% ask: missing/1 call
% ask: asserted/1 call
% ask: returned/1 call
% ask: callback/1 call
:- initialization(main).
:- dynamic setting/1.
setting(on).
main :-
    setting(A), stored(A),
    nowhere(B), missing(B),
    assertz(seen(1)), seen(C), asserted(C),
    nb_setval(hook, callback), nb_getval(hook, G), call(G, D), returned(D).
stored(_).
missing(_).
asserted(_).
returned(_).
callback(_).
