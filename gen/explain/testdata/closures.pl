% ask: use/1 call
% ask: each/1 call
% ask: twice/3 answer
% ask: parsed/1 call
main :-
    maplist(tag, [a, b], Tagged),
    use(Tagged),
    maplist(each, Tagged),
    twice(tag, a, _),
    phrase(word(W), [x]),
    parsed(W).
tag(X, X-_).
twice(G, X, Z) :- call(G, X, Y), call(G, Y, Z).
word(w(_)) --> [x].
use(_).
each(_).
parsed(_).
