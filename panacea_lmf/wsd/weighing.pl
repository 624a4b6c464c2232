% Weighted rules. clue(Value, Column, P, Sense, Millionths) is a rule whose first condition finds Value in a column.

% The highest total wins. A tie keeps the sense so far, or goes to the earliest.
weighed(Step, P, tag(SoFar, Votes), ClueVotes, Tag) :-
    findall(S-W, weight(Step, P, S, W), Weights),
    senses(Step, Senses),
    findall(Minus-S, (member(S, [SoFar|Senses]), total(S, Weights, Total), Minus is -Total), Pairs),
    keysort(Pairs, [_-Best|_]),
    ( Best == SoFar -> Tag = tag(SoFar, Votes) ; Tag = tag(Best, ClueVotes) ).

total(Sense, Weights, Total) :-
    aggregate_all(sum(W), member(Sense-W, Weights), Total).

% A rule counts once, however many words meet its conditions.
weight(Step, P, Sense, Weight) :-
    column(Step, Column, Look),
    findall(V, seen(Look, P, V), Seen),
    sort(Seen, Values),
    member(Value, Values),
    clue(Value, Column, P, Sense, Weight).

seen(always, _, true).
seen(item, P, Element) :-
    lexelt(P, Element).
seen(bag, _, Value) :-
    value_at(_, word, Value).
seen(at(Offsets, Feature), P, Value) :-
    member(Offset, Offsets),
    ( Offset = span(First, Last) -> between(First, Last, Distance) ; Distance = Offset ),
    Q is P + Distance,
    value_at(Q, Feature, Value).

value_at(P, Feature, Value) :-
    w(P, Word),
    atomic(Word),
    atom_chars(Word, Letters),
    matches(Feature, Letters, Found),
    atom_chars(Value, Found).
