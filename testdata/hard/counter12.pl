% Read the last 12 arguments of count as a binary number, with ground for 1. Each
% clause adds 1, so the answer gains one model at a time, 2^12 times.

goal :- count(A, B, _, _, _, _, _, _, _, _, _, _, _, _), atom(A), use(B).

count(A, A, Z, Z, Z, Z, Z, Z, Z, Z, Z, Z, Z, Z).
count(A, B, X1, X2, X3, X4, X5, X6, X7, X8, X9, X10, X11, c) :- count(A, B, X1, X2, X3, X4, X5, X6, X7, X8, X9, X10, X11, Z).
count(A, B, X1, X2, X3, X4, X5, X6, X7, X8, X9, X10, c, Z) :- count(A, B, X1, X2, X3, X4, X5, X6, X7, X8, X9, X10, Z, c).
count(A, B, X1, X2, X3, X4, X5, X6, X7, X8, X9, c, Z, Z) :- count(A, B, X1, X2, X3, X4, X5, X6, X7, X8, X9, Z, c, c).
count(A, B, X1, X2, X3, X4, X5, X6, X7, X8, c, Z, Z, Z) :- count(A, B, X1, X2, X3, X4, X5, X6, X7, X8, Z, c, c, c).
count(A, B, X1, X2, X3, X4, X5, X6, X7, c, Z, Z, Z, Z) :- count(A, B, X1, X2, X3, X4, X5, X6, X7, Z, c, c, c, c).
count(A, B, X1, X2, X3, X4, X5, X6, c, Z, Z, Z, Z, Z) :- count(A, B, X1, X2, X3, X4, X5, X6, Z, c, c, c, c, c).
count(A, B, X1, X2, X3, X4, X5, c, Z, Z, Z, Z, Z, Z) :- count(A, B, X1, X2, X3, X4, X5, Z, c, c, c, c, c, c).
count(A, B, X1, X2, X3, X4, c, Z, Z, Z, Z, Z, Z, Z) :- count(A, B, X1, X2, X3, X4, Z, c, c, c, c, c, c, c).
count(A, B, X1, X2, X3, c, Z, Z, Z, Z, Z, Z, Z, Z) :- count(A, B, X1, X2, X3, Z, c, c, c, c, c, c, c, c).
count(A, B, X1, X2, c, Z, Z, Z, Z, Z, Z, Z, Z, Z) :- count(A, B, X1, X2, Z, c, c, c, c, c, c, c, c, c).
count(A, B, X1, c, Z, Z, Z, Z, Z, Z, Z, Z, Z, Z) :- count(A, B, X1, Z, c, c, c, c, c, c, c, c, c, c).
count(A, B, c, Z, Z, Z, Z, Z, Z, Z, Z, Z, Z, Z) :- count(A, B, Z, c, c, c, c, c, c, c, c, c, c, c).

use(_).
