% Quicksort with a difference list.

qsort(List, Sorted) :-
    qsort(List, Sorted, []).

qsort([], Rest, Rest).
qsort([Pivot|List], Sorted, Rest) :-
    split(List, Pivot, Small, Large),
    qsort(Small, Sorted, [Pivot|Middle]),
    qsort(Large, Middle, Rest).

split([], _, [], []).
split([X|List], Pivot, [X|Small], Large) :-
    X =< Pivot,
    split(List, Pivot, Small, Large).
split([X|List], Pivot, Small, [X|Large]) :-
    X > Pivot,
    split(List, Pivot, Small, Large).
