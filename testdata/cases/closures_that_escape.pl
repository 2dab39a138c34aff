% entry: go
% open: stored/1 call 1
% open: returned/1 call 1
% open: thrown/1 call 1
% open: global/1 call 1
% open: branched/1 call 1
% open: grown/1 call 1
% open: inspected/1 call 1
% open: unpacked/1 call 1
% ground: contained/1 call 1
:- dynamic saved/1.
stored(_).
returned(_).
thrown(_).
global(_).
branched(_).
grown(_).
inspected(_).
unpacked(_).
contained(_).

call_and_save(G) :- call(G, a), assertz(saved(G)).
call_and_return(G, G) :- call(G, a).
call_and_throw(G) :- call(G, a), throw(G).
call_and_unpack(G, Name) :- call(G), functor(G, Name, _).
call_only(G) :- callable(G), call(G, a).
grow(0, G) :- call(G, _).
grow(N, G) :- N > 0, M is N - 1, grow(M, call(G)).
:- dynamic rule/0.
rule :- inspected(a).

go :-
    call_and_save(stored), saved(A), call(A, _),
    call_and_return(returned, B), call(B, _),
    catch(call_and_throw(thrown), C, call(C, _)),
    G = global, call(G, a), b_setval(key, G), b_getval(key, D), call(D, _),
    ( E = branched, call(E, a) ; true ), call(E, _),
    grow(9, grown),
    rule, clause(rule, Body), functor(Body, F, _), call(F, _),
    call_and_unpack(unpacked(a), H), call(H, _),
    call_only(contained).
