"""Generation: each replacement in the form that the memory has in the places most like its own."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from os.path import commonprefix
from typing import NamedTuple

from .articles import article_before, articles_of, determiner_of
from .differences import Difference
from .patterns import Side
from .phrasebook import Use
from .pieces import ENDING, Origin, Piece
from .transfer import Change, Doubt, Transfer, Trouble
from .words import FUNCTION

SAME_SURROUNDING = 4.0  # How much more a form counts for each thing that its place shares with the one to fill.

_INFLECTED = frozenset({"VERB", "ADJ"})
_SURU = ("し", "す", "さ", "でき")

_Option = tuple[str, Use, float]  # A form, where it is from, and how much that counts.


class Form(NamedTuple):
    """A piece as it will be written."""

    text: str
    piece: Piece
    use: Use | None = None


class Filling(NamedTuple):
    place: range  # In the entry's translation.
    forms: list[Form]


def fill(transfer: Transfer) -> tuple[list[Filling], list[Doubt]]:
    """In the order of their places."""
    fitter = _Fitter(transfer)
    fillings = [filling for change in transfer.changes for filling in fitter.fit(change)]
    return sorted(fillings, key=lambda filling: (filling.place.start, filling.place.stop)), fitter.doubts


class _Fitter:
    def __init__(self, transfer: Transfer) -> None:
        self.doubts: list[Doubt] = []
        self._transfer = transfer
        self._sentence = transfer.sentence
        self._target = transfer.pattern.target
        self._spent = {index for change in transfer.changes for index in change.place}

    def fit(self, change: Change) -> Iterator[Filling]:
        place, pieces = change
        is_spaced = self._transfer.patterns.is_spaced
        before = self._target.word(place.start - 1)
        is_governed = place.start > 0 and self._target.words[place.start - 1].pos == FUNCTION
        for filling in self._article(change) if is_spaced and place else ():
            before = filling.forms[0].text.casefold() if filling.place.stop == place.start else before
            yield filling
        forms: list[Form] = []
        for number, piece in enumerate(pieces, 1):
            is_last = number == len(pieces)
            form = self._form(piece, place, before, is_first=not forms, is_last=is_last)
            if is_spaced and not self._is_attested(form, before if forms or is_governed else None):
                self._doubt(piece)
            elif not is_spaced and is_last and place:
                form, place = self._with_ending(form, place)
            elif not is_spaced and (is_last or self._sentence.content(pieces[number].words)):
                form = self._with_particle(form)
            forms.append(form)
            before = form.text.casefold()
        yield Filling(self._with_rest(place, before) if forms and place else place, forms)

    def _doubt(self, piece: Piece) -> None:
        self.doubts.append(Doubt(Trouble.FORM, Difference(range(0), piece.words)))

    def _form(self, piece: Piece, place: range, before: str, *, is_first: bool, is_last: bool) -> Form:
        target, sentence = self._target, self._sentence
        inflects = sentence.words[piece.words[-1]].pos in _INFLECTED
        options = []
        for use in piece.uses:
            if not use.target:
                continue
            theirs, start, stop = use.pattern.target, use.target.start, use.target.stop
            shared = (
                theirs.word(start - 1) == before,
                theirs.word(start - 1) == before and theirs.words[start - 1].pos == FUNCTION,  # It governs the form.
                is_last and theirs.word(stop) == target.word(place.stop),
                theirs.is_glued(start) == (is_first and bool(place) and target.is_glued(place.start)),
                theirs.is_glued(stop) == (is_last and bool(place) and target.is_glued(place.stop)),
                inflects and use.text[-ENDING:] == target.at(place)[-ENDING:],
                self._is_same_english(use, piece),
            )
            options.append((use.text, use, use.likeness * SAME_SURROUNDING ** sum(shared)))
        if not options:
            return Form(piece.text, piece)
        text, use, _ = _likeliest(options)
        english = sentence.at(piece.words)
        is_copy = text == use.pattern.source.at(use.source) and text.casefold() == english.casefold()
        return Form(english if is_copy and piece.words.start and not english.islower() else text, piece, use)

    def _is_same_english(self, use: Use, piece: Piece) -> bool:
        return [*map(use.pattern.source.word, use.source)] == [*map(self._sentence.word, piece.words)]

    def _is_attested(self, form: Form, before: str | None) -> bool:
        """Whether the memory has this form for the same English form, and after the same word if that matters."""
        is_as_in_english = form.text == self._sentence.at(form.piece.words)
        if is_as_in_english or not self._sentence.content(form.piece.words):
            return True
        return any(
            self._is_same_english(use, form.piece) and before in (None, use.pattern.target.word(use.target.start - 1))
            for use in form.piece.uses
            if use.target and use.text.casefold() == form.text.casefold()
        )

    def _with_rest(self, place: range, last: str) -> range:
        """The rest of a compound goes if the replacement has it too: "Kupferseite" for "Bauteil" before "seite"."""
        rest = place.stop + (self._target.word(place.stop) == "-")
        is_rest = rest < len(self._target.words) and self._target.words[rest].continues and rest not in self._spent
        return range(place.start, rest + 1) if is_rest and last.endswith(self._target.word(rest)) else place

    def _article(self, change: Change) -> Iterator[Filling]:
        """The article that the memory gives the new noun, and the adjectives as it has them after that article."""
        sentence, pattern = self._sentence, self._transfer.pattern
        olds = pattern.source.content(pattern.sources(change.place))
        at = article_before(pattern, olds[-1], change.place.start) if olds else None
        if at is None or at in self._spent:
            return
        for piece in change.pieces:
            noun = sentence.head_of(piece.words)
            determiner = determiner_of(sentence, noun)
            if determiner is None or determiner in piece.words:
                continue
            options = [(text, use, use.likeness) for text, use in articles_of(piece.uses, sentence, noun)]
            if options and all(text != self._target.word(at) for text, _, _ in options):
                text, use, _ = _likeliest(options)
                self._spent.add(at)
                own = Piece(range(determiner, determiner + 1), Origin.MEMORY)
                yield Filling(range(at, at + 1), [Form(text, own, use._replace(target=None))])
                yield from self._adjectives(range(determiner + 1, noun), text)
            return

    def _adjectives(self, part: range, article: str) -> Iterator[Filling]:
        transfer = self._transfer
        for index in part:
            places = transfer.pattern.targets([transfer.same[index]]) if index in transfer.same else []
            if self._sentence.words[index].pos == "NOUN" or len(places) != 1 or places[0] in self._spent:
                continue
            place, piece = range(places[0], places[0] + 1), Piece(range(index, index + 1), Origin.MEMORY)
            options = [
                (use.text, use, use.likeness)
                for use in transfer.book.uses(piece.words)
                if use.target and use.keys == self._target.keys(place)
                if use.pattern.target.word(use.target.start - 1) == article
            ]
            if not options:
                self._doubt(piece)
            elif (best := _likeliest(options))[0] != self._target.at(place):
                self._spent.update(place)
                yield Filling(place, [Form(best[0], piece, best[1])])

    def _with_ending(self, form: Form, place: range) -> tuple[Form, range]:
        """Japanese: 開き takes ます where 選択 took します. A noun's particle stays, since its role does."""
        target = self._target
        ending = _function_words(target, place.stop)
        if form.use is None or not form.use.target or not ending or not self._spent.isdisjoint(ending):
            return form, place
        if _INFLECTED.isdisjoint((target.words[place[-1]].pos, form.use.pattern.target.words[form.use.target[-1]].pos)):
            return form, place
        uses = [(use, use.pattern.target, use.target) for use in form.piece.uses if use.target]
        if _takes_suru(target, place) and any(_takes_suru(*each[1:]) for each in uses if each[0].text == form.text):
            return form, place
        wanted, options = target.at(ending), []
        for use, theirs, part in uses:
            own = _function_words(theirs, part.stop)
            text = theirs.at(own)
            shared = len(commonprefix([text[::-1], wanted[::-1]]))
            if text == wanted or (shared and theirs.word(own.stop)[:1] == target.word(ending.stop)[:1]):
                options.append((2 * shared - abs(len(text) - len(wanted)), (use.text + text, use, use.likeness)))
        if not options:
            self._doubt(form.piece)
            return form, place
        nearest = max(closeness for closeness, _ in options)
        text, use, _ = _likeliest([option for closeness, option in options if closeness == nearest])
        self._spent.update(ending)
        return Form(text, form.piece, use), range(place.start, ending.stop)

    def _with_particle(self, form: Form) -> Form:
        """An added word brings what ties it to its head in a like place, such as の or 的."""
        role = self._sentence.role(self._sentence.head_of(form.piece.words))
        options = []
        for use in form.piece.uses if self._sentence.content(form.piece.words) else ():
            source, target = use.pattern.source, use.pattern.target
            if use.target and source.role(source.head_of(use.source)) == role:
                particle = _function_words(target, use.target.stop)[:1]
                is_own = set(use.pattern.sources(particle)) <= set(use.source)
                options.append((use.text + (target.at(particle) if is_own else ""), use, use.likeness))
        if not options:
            return form
        text, use, _ = _likeliest(options)
        return Form(text, form.piece, use)


def _likeliest(options: Sequence[_Option]) -> _Option:
    votes: dict[str, float] = defaultdict(float)
    for text, _, weight in options:
        votes[text] += weight
    return max(options, key=lambda option: (votes[option[0]], option[2]))


def _function_words(side: Side, start: int) -> range:
    stop = start
    while stop < len(side.words) and side.words[stop].pos == FUNCTION:
        stop += 1
    return range(start, stop)


def _takes_suru(side: Side, verb: range) -> bool:
    """All verbs that are made of a noun and する take the same endings."""
    ending = side.at(_function_words(side, verb.stop))
    return ending.startswith(_SURU) and not "ぁ" <= side.at(verb)[-1] <= "ゖ"
