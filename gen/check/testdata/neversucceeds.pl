% entry: main(?)
main(size) :- size([a], _).
main(even) :- even(2).
main(clash) :- clash(_).
main(branches) :- branches(_).
main(loop) :- show_all.
main(thrower) :- give_up(now).
main(server) :- serve(0).
main(refusal) :- refuse.

size([_|T], N) :- size(T, M), N is M + 1.  % want: never-succeeds

even(N) :- N > 0, M is N - 1, odd(M).  % want: never-succeeds
odd(N) :- ( N > 0 -> M is N - 1, even(M) ; odd(0) ).  % want: never-succeeds

clash(X) :- X = a, X = b.  % want: never-succeeds
branches(X) :- ( f(X) = g(X) ; 1 = 2 ).  % want: never-succeeds

show_all :- member(X, [a, b]), print(X), fail.
give_up(Why) :- print(Why), raise(Why).
raise(Why) :- throw(Why).
serve(N) :- read(Request), print(Request), M is N + 1, serve(M).
refuse :- ( show_all ; false ).
