% Prints an invoice for each order. Amounts are in cents.

:- initialization(main, main).

order(1001, ada,  [item(tea, 2), item(teapot, 1)]).
order(1002, alan, [item(cup, 6)]).

price(tea,     450).
price(teapot, 2400).
price(cup,     600).

discount(ada, 10).

main :-
    forall(order(Id, _, _), invoice(Id)).

invoice(Id) :-
    order(Id, Customer, Items),
    subtotal(Items, Subtotal),
    amount_due(Customer, Subtotal, Due),
    format("Order ~w for ~w: ~2d~n", [Id, Customer, Due]).

subtotal([], 0).
subtotal([item(Product, Count)|Items], Sum) :-
    price(Product, Price),
    subtotal(Items, Rest),
    Sum is Rest + Count * Price.

amount_due(Customer, Subtotal, Due) :-
    discount(Customer, Percent),
    !,
    Net is Subtotal * (100 - Percent) // 100,
    add_shipping(Net, Fee, Due),
    shipping(Net, Fee).
amount_due(_, Subtotal, Due) :-
    shipping(Subtotal, Fee),
    add_shipping(Subtotal, Fee, Due).

add_shipping(Net, Fee, Due) :-
    Due is Net + Fee.

shipping(Net, 0) :- Net >= 5000, !.
shipping(_, 495).
