% The first argument of fan follows from each of 6 pairs, given whole or as its
% two parts. A form that lists every minimal cause needs 2^6 of them.

goal :- fan(All, X1, Y1, _, X2, Y2, _, X3, Y3, _, X4, Y4, _, X5, Y5, _, X6, Y6, _), ground([X1, X2, X3, X4, X5, X6, Y1, Y2, Y3, Y4, Y5, Y6]), use(All).

fan([X1, X2, X3, X4, X5, X6, Y1, Y2, Y3, Y4, Y5, Y6], X1, Y1, X1-Y1, X2, Y2, X2-Y2, X3, Y3, X3-Y3, X4, Y4, X4-Y4, X5, Y5, X5-Y5, X6, Y6, X6-Y6).

use(_).
