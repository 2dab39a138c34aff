% flags: notes
% entry: main
:- dynamic data/1.
:- multifile hook/1.
:- public service/0.
main :- maplist(used, [a]).
used(_).
unused :- only_from_unused.  % want: unreachable
only_from_unused.  % want: unreachable
data(a).
hook(a).
service.
