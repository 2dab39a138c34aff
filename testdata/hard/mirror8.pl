% Argument i of mirror is equivalent to argument i+8. A decision diagram must
% remember the whole first half, in 2^8 nodes.

goal :- mirror(X1, X2, X3, X4, X5, X6, X7, X8, Y1, Y2, Y3, Y4, Y5, Y6, Y7, Y8), atom(X1), use(Y1).

mirror(X1, X2, X3, X4, X5, X6, X7, X8, X1, X2, X3, X4, X5, X6, X7, X8).

use(_).
