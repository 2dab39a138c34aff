% entry: go
% open: prepare/1 call 1
% open: checked/1 call 1

:- begin_tests(unit, [setup(prepare(_))]).

test(one) :- checked(_).

:- end_tests(unit).

go :- run_tests(unit).

prepare(_).

checked(_).
