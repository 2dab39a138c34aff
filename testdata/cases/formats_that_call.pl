% entry: column
% entry: codes
% open: in_column/1 call 1
% open: in_codes/1 call 1

column :- format(atom(_), "~1@", [in_column(_)]).

codes :- format_to_codes("~1@", [user:in_codes(_)], _).

in_column(_).

in_codes(_).
