% entry: warn
% open: detail/1 call 1

:- multifile prolog:message//1.

prolog:message(trouble) --> ['~@'-[user:detail(_)]].

warn :- print_message(warning, trouble).

detail(_).
