% Runs benchmark(true) in each file that the command line names, and prints a line
% for each: raised(Line), ran, or other for a failure or any other error.

:- initialization(main, main).

main(Files) :-
    style_check(-singleton),
    style_check(-discontiguous),
    set_prolog_flag(stack_limit, 64 000 000),
    forall(member(File, Files),
           ( in_temporary_module(M, true, outcome(M, File, Outcome)),
             format("~q~n", [Outcome]) )).

outcome(M, File, Outcome) :-
    load_files(M:File, []),
    (   catch(run(M), Ball, true)
    ->  (   var(Ball) -> Outcome = ran
        ;   Ball = raised(_) -> Outcome = Ball
        ;   Outcome = other
        )
    ;   Outcome = other
    ).

% The limit on inferences keeps outcomes the same on any machine. That on time is
% for a builtin that does not return.
run(M) :-
    call_with_time_limit(10,
        with_output_to(string(_),
            call_with_inference_limit(M:benchmark(true), 500 000, _))).

% at(+Line, :Goal) stands for each builtin of a program.
:- meta_predicate at(+, 0).
at(Line, Goal) :- catch(Goal, error(instantiation_error, _), throw(raised(Line))).
