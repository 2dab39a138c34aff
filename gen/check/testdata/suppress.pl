% entry: main
main :-
    _ is A + 1,  % groundgen:ignore instantiation the caller never gets here
    % groundgen:ignore undefined, instantiation
    % The comment reaches past others.
    missing, _ is B + 1,
    _ is C + 1,  % want: instantiation
    % groundgen:ignore mode
    _ is D + 1,  % want: instantiation
    print('% groundgen:ignore instantiation '), _ is E + 1,  % want: instantiation
    print(0'%), _ is F + 1,  % groundgen:ignore instantiation
    % groundgen:ignore instantation  % want: input
    print([A, B, C, D, E, F]).
