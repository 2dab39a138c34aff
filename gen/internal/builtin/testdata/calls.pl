% Prints how often the clauses of SWI-Prolog's library call each system predicate,
% as lines of count, arity and name. Control constructs are left out.

:- initialization(main, main).

main :-
    absolute_file_name(swi(library), Root, [file_type(directory)]),
    findall(Call, (directory_member(Root, File, [recursive(true), extensions([pl])]), file_call(File, Call)), Calls),
    msort(Calls, Sorted),
    clumped(Sorted, Counts),
    forall(member(Name/Arity-Count, Counts), format("~w ~w ~w~n", [Count, Arity, Name])).

file_call(File, Call) :-
    setup_call_cleanup(open(File, read, In, [encoding(utf8)]), findall(T, read_from(In, T), Terms), close(In)),
    member(Term, Terms),
    (   Term = (_ :- Body) ; Term = (_ => Body) ),
    body_call(Body, Call).

read_from(In, Term) :-
    repeat,
    read_term(In, Term, [syntax_errors(quiet), quasi_quotations(_)]),
    (   Term == end_of_file -> !, fail ; true ).

body_call(Goal, _) :- \+ callable(Goal), !, fail.
body_call(_:Goal, Call) :- !, body_call(Goal, Call).
body_call(Goal, Call) :-
    functor(Goal, Name, Arity, _),
    current_predicate(system:Name/Arity),
    (   \+ memberchk(Name, [',', ;, ->, *->, \+, !, true, fail]), Call = Name/Arity
    ;   predicate_property(system:Goal, meta_predicate(Spec)), arg(I, Spec, 0), arg(I, Goal, Inner), body_call(Inner, Call)
    ).
