% Says how SWI-Prolog reads the files named on standard input, one to a line.
%
%   swipl oracle.pl describe   prints one line for each event:
%       file PATH | op PRIORITY TYPE NAME | flag NAME VALUE | encoding NAME
%       | term SHAPE | error MESSAGE
%   swipl oracle.pl time       prints the seconds taken by the fastest of 20
%                              passes of read_term/3 over all the files
%
% Each file has a module of its own, with the operators that it declares or
% imports. The function shape in shape_test.go defines SHAPE.

:- use_module(library(prolog_xref), [xref_public_list/3]).
:- initialization(main, main).

main([Mode]) :-
    set_stream(user_input, encoding(utf8)),
    set_stream(user_output, encoding(utf8)),
    set_stream(user_output, buffer(full)),
    read_string(user_input, _, Text),
    split_string(Text, "\n", "\n", Lines),
    maplist(atom_string, Files, Lines),
    run(Mode, Files).

run(describe, Files) :-
    maplist(describe, Files).
run(time, Files) :-
    open_null_stream(Null),
    set_output(Null),
    maplist(describe, Files),
    set_output(user_output),
    aggregate_all(min(Seconds), (between(1, 5, _), pass(Files, Seconds)), Best),
    writeln(Best).

pass(Files, Seconds) :-
    get_time(Start),
    forall(member(File, Files), setup_call_cleanup(open_source(File, In), skim(File, In), close(In))),
    get_time(End),
    Seconds is End - Start.

skim(File, In) :-
    repeat,
    read_term(In, Term, [module(File), quasi_quotations(_), syntax_errors(quiet)]),
    Term == end_of_file,
    !.

open_source(File, In) :-
    open(File, read, In, [encoding(utf8), bom(true)]),
    (   peek_string(In, 2, "#!") -> skip(In, 0'\n) ; true ).

describe(File) :-
    format("file ~w~n", [File]),
    setup_call_cleanup(open_source(File, In), describe_terms(File, In), close(In)).

describe_terms(File, In) :-
    repeat,
    catch(read_term(In, Term, [module(File), quasi_quotations(Quotations)]),
          error(Error, _),
          ( format("error ~q~n", [Error]), fail )),
    (   Term == end_of_file
    ->  !
    ;   \+ \+ describe_term(Term, Quotations),
        subsumes_term((:- _), Term),
        Term = (:- Directive),
        obey(Directive, File, In),
        fail
    ).

describe_term(Term, Quotations) :-
    maplist(mark_quotation, Quotations),
    write(term),
    shape(Term, count(0)),
    nl.

mark_quotation(quasi_quotation(Qualified, _, _, '$quasi_quotation'(Syntax))) :-
    strip_module(Qualified, _, Syntax).

shape(T, Count) :- var(T), !, number_variable(T, Count, N), format(" v~d", [N]).
shape(T, _) :- T == [], !, write(' nil').
shape(T, _) :- atom(T), !, text(' a', T).
shape(T, _) :- string(T), !, text(' s', T).
shape(T, _) :- rational(T), !, format(" n~w", [T]).
shape(T, _) :- float(T), !, float_shape(T).
shape(T, Count) :-
    is_dict(T), !,
    dict_pairs(T, Tag, Pairs),
    map_list_to_pairs(key_shape, Pairs, Keyed),
    keysort(Keyed, Sorted),
    length(Sorted, Size),
    format(" d~d", [Size]),
    shape(Tag, Count),
    maplist(pair_shape(Count), Sorted).
shape(T, Count) :-
    compound_name_arguments(T, Name, Arguments),
    length(Arguments, Arity),
    format(" c~d", [Arity]),
    shapes([Name|Arguments], Count).

shapes([], _).
shapes([T|Ts], Count) :- shape(T, Count), shapes(Ts, Count).

key_shape(Key-_, Shape) :- with_output_to(string(Shape), shape(Key, _)).

pair_shape(Count, Key-(_-Value)) :- write(Key), shape(Value, Count).

float_shape(F) :- float_class(F, nan), !, write(' fNaN').
float_shape(F) :- float_class(F, infinite), !, ( F > 0 -> write(' f+Inf') ; write(' f-Inf') ).
float_shape(F) :- format(" f~16e", [F]).

number_variable(Var, _, N) :- get_attr(Var, number, N), !.
number_variable(Var, Count, N) :-
    arg(1, Count, N),
    Next is N + 1,
    setarg(1, Count, Next),
    put_attr(Var, number, N).

% Text is preceded by its length, and its line ends are spelt out.
text(Kind, Text) :-
    string_length(Text, Length),
    format("~w~d:", [Kind, Length]),
    (   sub_string(Text, _, _, _, "\n")
    ->  atomic_list_concat(Lines, '\n', Text),
        atomic_list_concat(Lines, '\\n', OneLine),
        write(OneLine)
    ;   write(Text)
    ).

obey(Var, _, _) :- var(Var), !.
obey((A, B), File, In) :- !, obey(A, File, In), obey(B, File, In).
obey(op(Priority, Type, Names), File, _) :- !, declare(File, op(Priority, Type, Names)).
obey(module(_, Exports), File, _) :- !, maplist(declare(File), Exports).
obey(encoding(Name), _, In) :- !, set_stream(In, encoding(Name)), format("encoding ~w~n", [Name]).
obey(set_prolog_flag(Name, Value), File, _) :-
    ground(Name-Value),
    memberchk(Name, [double_quotes, back_quotes, character_escapes, var_prefix, rational_syntax]), !,
    set_prolog_flag(File:Name, Value),
    format("flag ~w ~w~n", [Name, Value]).
obey(Load, File, _) :-
    compound(Load),
    compound_name_arguments(Load, Name, [Specs|_]),
    memberchk(Name, [use_module, ensure_loaded, reexport]), !,
    forall(( one_of(Specs, Spec), exports(Spec, File, Exports) ), maplist(declare(File), Exports)).
obey(_, _, _).

exports(Spec, File, Exports) :-
    catch(xref_public_list(Spec, File, [exports(Exports), silent(true)]), _, fail).

declare(File, op(Priority, Type, Names)) :-
    ground(Priority-Type), !,
    forall(( one_of(Names, Qualified),
             strip_module(Qualified, _, Name),
             catch(op(Priority, Type, File:Name), _, fail) ),
           format("op ~w ~w ~w~n", [Priority, Type, Name])).
declare(_, _).

one_of(List, X) :- is_list(List), List \== [], !, member(X, List).
one_of(X, X).
