% Loads the libraries named on the command line, and prints what swipl made of them:
%   own MODULE NAME ARITY CLAUSES DYNAMIC
%   import MODULE NAME ARITY FROM
% The fields are separated by tabs.
:- initialization(main, main).

main(Libraries) :-
    forall(member(Library, Libraries), load_files(library(Library), [imports([])])),
    forall(( member(Library, Libraries), library_module(Library, Module) ),
           forall(current_predicate(Module:Name/Arity), describe(Module, Name, Arity))).

library_module(Library, Module) :-
    absolute_file_name(library(Library), File, [file_type(prolog), access(read)]),
    source_file_property(File, module(Module)).

describe(_, Name, _) :-
    ( sub_atom(Name, 0, _, _, '$') ; sub_atom(Name, 0, _, _, '__aux') ),
    !.
describe(Module, Name, Arity) :-
    functor(Head, Name, Arity),
    (   predicate_property(Module:Head, imported_from(From))
    ->  format("import\t~w\t~w\t~w\t~w~n", [Module, Name, Arity, From])
    ;   predicate_property(Module:Head, number_of_clauses(Count))
    ->  ( predicate_property(Module:Head, dynamic) -> Dynamic = true ; Dynamic = false ),
        format("own\t~w\t~w\t~w\t~w\t~w~n", [Module, Name, Arity, Count, Dynamic])
    ;   true
    ).
