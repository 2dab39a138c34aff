:- module(shapes, [main/0]).

main :- even(4, Parity), phrase(word(Parity), _), 'say "a\\b" & c'(Parity, _), run(_), +-+, loop(1).

even(0, even).
even(N, Arg1) :- N > 0, M is N - 1, odd(M, Arg1).

odd(N, Parity) :- M is N - 1, even(M, Parity).

word(W) --> [W].

'say "a\\b" & c'(_, Arg1) :- maplist(shown, [Arg1]).

shown(_).

run(Goal) :- call(Goal).

(+-+) :- user:hook(x).

user:hook(_).

loop(X) :- loop(X).

dead.
