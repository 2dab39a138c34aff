% entry: main
main :-
    greet(a),
    gret(b),  % want: undefined
    gret(c),
    assertz(made(1)), made(_).
greet(_).
