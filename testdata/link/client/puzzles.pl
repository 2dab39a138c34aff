% A client of library(clpfd): some puzzles and a timetable.

:- use_module(library(clpfd)).
:- use_module(library(lists)).

main :-
    money(Letters),
    report(money, Letters),
    queens(8, Queens),
    report(queens, Queens),
    magic(Square),
    report(magic, Square),
    sudoku_clues(Rows),
    sudoku(Rows),
    report(sudoku, Rows),
    week(Slots),
    report(week, Slots),
    change(87, Coins),
    report(change, Coins),
    factorial(6, Factorial),
    report(factorial, Factorial),
    pack(15, Choice, Worth),
    report(pack, Choice-Worth).

report(Name, Solution) :-
    write(Name),
    write(': '),
    write(Solution),
    nl.

% SEND + MORE = MONEY.

money([S,E,N,D,M,O,R,Y]) :-
    Digits = [S,E,N,D,M,O,R,Y],
    Digits ins 0..9,
    all_different(Digits),
    S #\= 0,
    M #\= 0,
    number_of([S,E,N,D], Send),
    number_of([M,O,R,E], More),
    number_of([M,O,N,E,Y], Money),
    Send + More #= Money,
    label(Digits).

number_of(Digits, Number) :-
    number_of(Digits, 0, Number).

number_of([], Number, Number).
number_of([Digit|Digits], Prefix, Number) :-
    Longer #= 10 * Prefix + Digit,
    number_of(Digits, Longer, Number).

% Queens that do not attack each other.

queens(Size, Columns) :-
    length(Columns, Size),
    Columns ins 1..Size,
    peaceful(Columns),
    labeling([ff], Columns).

peaceful([]).
peaceful([Queen|Others]) :-
    spares(Others, Queen, 1),
    peaceful(Others).

spares([], _, _).
spares([Other|Others], Queen, Distance) :-
    Other #\= Queen,
    abs(Other - Queen) #\= Distance,
    Further is Distance + 1,
    spares(Others, Queen, Further).

% A magic square of side three.

magic([[A,B,C], [D,E,F], [G,H,I]]) :-
    Cells = [A,B,C,D,E,F,G,H,I],
    Cells ins 1..9,
    all_distinct(Cells),
    sums_to([[A,B,C], [D,E,F], [G,H,I]], Total),
    sums_to([[A,D,G], [B,E,H], [C,F,I]], Total),
    sums_to([[A,E,I], [C,E,G]], Total),
    label(Cells).

sums_to([], _).
sums_to([Line|Lines], Total) :-
    sum(Line, #=, Total),
    sums_to(Lines, Total).

% Sudoku of side four.

sudoku_clues([[1,_,_,_],
              [_,_,3,_],
              [_,4,_,_],
              [_,_,_,2]]).

sudoku(Rows) :-
    append(Rows, Cells),
    Cells ins 1..4,
    transpose(Rows, Columns),
    boxes(Rows, Boxes),
    each_distinct(Rows),
    each_distinct(Columns),
    each_distinct(Boxes),
    label(Cells).

boxes([], []).
boxes([[A,B,C,D], [E,F,G,H]|Rows], [[A,B,E,F], [C,D,G,H]|Boxes]) :-
    boxes(Rows, Boxes).

each_distinct([]).
each_distinct([Group|Groups]) :-
    all_distinct(Group),
    each_distinct(Groups).

% A timetable: each course gets a start, and some must wait for others.

course(algebra, 2).
course(logic, 3).
course(compilers, 4).
course(databases, 2).
course(networks, 3).

needs(compilers, logic).
needs(databases, algebra).
needs(networks, algebra).

week(Slots) :-
    findall(Name-Hours, course(Name, Hours), Courses),
    slots(Courses, Slots, Starts),
    Starts ins 0..12,
    findall(Later-Earlier, needs(Later, Earlier), Order),
    in_order(Order, Slots),
    apart(Slots),
    labeling([min], Starts).

slots([], [], []).
slots([Name-Hours|Courses], [slot(Name, Start, End)|Slots], [Start|Starts]) :-
    End #= Start + Hours,
    slots(Courses, Slots, Starts).

in_order([], _).
in_order([Later-Earlier|Order], Slots) :-
    memberchk(slot(Later, Start, _), Slots),
    memberchk(slot(Earlier, _, End), Slots),
    Start #>= End,
    in_order(Order, Slots).

apart([]).
apart([Slot|Slots]) :-
    clear_of(Slots, Slot),
    apart(Slots).

clear_of([], _).
clear_of([slot(_, From, To)|Slots], Slot) :-
    Slot = slot(_, Start, End),
    End #=< From #\/ To #=< Start,
    clear_of(Slots, Slot).

% The fewest coins for an amount.

coins([50, 20, 10, 5, 2, 1]).

change(Amount, Counts) :-
    coins(Values),
    same_length(Values, Counts),
    Counts ins 0..9,
    scalar_product(Values, Counts, #=, Amount),
    sum(Counts, #=, Used),
    labeling([min(Used)], Counts).

% Factorials, in either direction.

factorial(0, 1).
factorial(N, Product) :-
    N #> 0,
    Previous #= N - 1,
    Product #= N * Smaller,
    factorial(Previous, Smaller).

% A knapsack.

items([item(tent, 7, 9),
       item(stove, 4, 6),
       item(rope, 3, 4),
       item(lamp, 2, 3),
       item(radio, 5, 5)]).

pack(Capacity, Choice, Worth) :-
    items(Items),
    columns(Items, Weights, Values),
    same_length(Items, Choice),
    Choice ins 0..1,
    scalar_product(Weights, Choice, #=<, Capacity),
    scalar_product(Values, Choice, #=, Worth),
    labeling([max(Worth)], Choice).

columns([], [], []).
columns([item(_, Weight, Value)|Items], [Weight|Weights], [Value|Values]) :-
    columns(Items, Weights, Values).
