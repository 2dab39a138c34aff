% The first argument of fan follows from each of 12 pairs, given whole or as its
% two parts. A form that lists every minimal cause needs 2^12 of them.

goal :- fan(All, X1, Y1, _, X2, Y2, _, X3, Y3, _, X4, Y4, _, X5, Y5, _, X6, Y6, _, X7, Y7, _, X8, Y8, _, X9, Y9, _, X10, Y10, _, X11, Y11, _, X12, Y12, _), ground([X1, X2, X3, X4, X5, X6, X7, X8, X9, X10, X11, X12, Y1, Y2, Y3, Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11, Y12]), use(All).

fan([X1, X2, X3, X4, X5, X6, X7, X8, X9, X10, X11, X12, Y1, Y2, Y3, Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11, Y12], X1, Y1, X1-Y1, X2, Y2, X2-Y2, X3, Y3, X3-Y3, X4, Y4, X4-Y4, X5, Y5, X5-Y5, X6, Y6, X6-Y6, X7, Y7, X7-Y7, X8, Y8, X8-Y8, X9, Y9, X9-Y9, X10, Y10, X10-Y10, X11, Y11, X11-Y11, X12, Y12, X12-Y12).

use(_).
