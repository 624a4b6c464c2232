:- encoding(utf8).

% Word experts, compiled by panacea-lmf.
%
% Give the text as facts w(Position, Word), with the positions in sequence, and ask sense(Position, Sense).
% A fact lexelt(Position, Element) is optional. It picks that element's expert, whatever the word's form.

:- multifile w/2, lexelt/2.
:- dynamic w/2, lexelt/2, capital_of/2.

sense(P, Sense) :-
    w(P, _),
    findall(S, (members_for(P, Members), answer(Members, P, S)), All),
    list_to_set(All, Senses),
    member(Sense, Senses).

members_for(P, Members) :-
    (   lexelt(P, Element)
    ->  ( committee(Element, Members) -> true ; committee(sense, Members) )
    ;   committee(_, Members)
    ).

% The predicate of each rule gives a position a tag(Sense, Votes).
answer(Members, P, Sense) :-
    findall(Tag, (member(Expert, Members), call(Expert, P, Tag)), Tags),
    combine_by(Way),
    combined(Way, Tags, Sense).

no_sense(_, _) :- fail.

combined(union, Tags, Sense) :-
    member(tag(Sense, _), Tags).
combined(vote, Tags, Sense) :-
    findall(Minus-S, (member(tag(S, _), Tags), votes(S, Tags, Votes), Minus is -Votes), Pairs),
    keysort(Pairs, [_-Sense|_]).

votes(Sense, Tags, Votes) :-
    aggregate_all(sum(V), member(tag(Sense, V), Tags), Votes).

near(P, Offsets, Feature, Value) :-
    member(Offset, Offsets),
    ( Offset = span(First, Last) -> between(First, Last, Distance) ; Distance = Offset ),
    Q is P + Distance,
    has(Q, Feature, Value).

in_bag(Word) :-
    has(_, word, Word).

has(P, Feature, Value) :-
    atom_chars(Value, Wanted),
    w(P, Word),
    atomic(Word),
    atom_chars(Word, Letters),
    matches(Feature, Letters, Wanted).

matches(form, Letters, Letters).
matches(word, Letters, Wanted) :-
    maplist(folded, Letters, Wanted).
matches(first(N), Letters, Wanted) :-
    length(Start, N),
    ( append(Start, _, Letters) -> matches(word, Start, Wanted) ; matches(word, Letters, Wanted) ).
matches(last(N), Letters, Wanted) :-
    reverse(Letters, Backwards),
    matches(first(N), Backwards, WantedBackwards),
    reverse(WantedBackwards, Wanted).
matches(shape, Letters, Wanted) :-
    ( Letters = [Initial|_], initial_shape(Initial, Shape) -> true ; Shape = sign ),
    atom_chars(Shape, Wanted).

initial_shape(Letter, capital) :- Letter \== '_', char_type(Letter, prolog_var_start).
initial_shape(Letter, lower) :- char_type(Letter, prolog_atom_start).
initial_shape(Letter, number) :- char_code(Letter, Code), between(0'0, 0'9, Code).

folded(Letter, Small) :-
    ( capital_of(Letter, Found) -> Small = Found ; Small = Letter ).
