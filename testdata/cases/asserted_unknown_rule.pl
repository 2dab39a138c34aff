% entry: go
% open: hidden/1 call 1
:- dynamic rule/0.
hidden(_).
text((rule :- hidden(_))).
go :- hidden(a), text(Clause), assertz(Clause), rule.
