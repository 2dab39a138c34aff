% The builtins of GNU Prolog that its example programs need and SWI-Prolog lacks.

:- module(gprolog, [argument_value/2, g_assign/2, g_read/2]).

:- dynamic global/2.

% Each example starts its benchmark on loading, which this error prevents.
argument_value(_, _) :- throw(not_yet).

g_assign(Key, Value) :- retractall(global(Key, _)), assertz(global(Key, Value)).

g_read(Key, Value) :- ( global(Key, Stored) -> Value = Stored ; Value = null ).
