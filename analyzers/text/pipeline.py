"""The one way from a text to its terms. Every engine's classes and exporters stand on it."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, chain, compress, pairwise, repeat
from typing import TYPE_CHECKING, NamedTuple, TypeVar, cast

from tvorba.languages.loading.versions import FIRST_VERSION
from tvorba.languages.registry import language_of
from tvorba.morphology.memo import Memo
from tvorba.morphology.orthography import APOSTROPHES

from . import numbers
from .cutting import Cut, Cutter, Join, LanguageCutter
from .equivalents import Equivalents
from .names import NameMarker
from .normalizer import Normalizer
from .ready import Weighted
from .terms import SENTENCE_END, Key, SpanTerm, form_term
from .words import spans

if TYPE_CHECKING:
    from .syntax import SyntaxAnnotator

_Item = TypeVar("_Item")
# A word, with any full stop that matters. A pair adds the key of the lemma that its sentence chose,
# or else PLAIN.
Unit = str | tuple[str, str]
# The word's text is typed without diacritics, so suma may be šuma.
PLAIN = ""
# How much a word counts as another way to write it, such as članak for čl.
EQUIVALENT_WEIGHT = 0.7
# How much a number counts as one of its parts.
_PART_WEIGHT = 0.5


class Token(NamedTuple):
    """A word of a text, which stands at `text[start:end]`, with all that is indexed for it."""

    text: str
    start: int
    end: int
    position: int
    keys: tuple[Key, ...]


class QueryToken(NamedTuple):
    """A word to look for, and the part of the query that it stands for."""

    word: str
    start: int
    end: int


@dataclass
class AnalysedText:
    """A text's tokens. They are kept as columns, which index writers read far faster.

    `units[i]` stands at position i, and `marks` holds the terms that its context adds there.
    """

    pipeline: "Pipeline"
    units: Sequence[Unit]
    marks: dict[int, list[tuple[str, float]]]
    cut: Cut
    # Which of the words are not stop words, if any are, and which of those start a sentence.
    _kept: list[bool] | None
    _starts: Sequence[int]

    def __iter__(self) -> Iterator[Token]:
        """The words. The end of a sentence takes a position, but is not among them."""
        kind_of = self.pipeline.normalizer.kind_of
        rows = zip(self.written, self.spans, self.stacks, strict=True)
        for position, (word, span, stack) in enumerate(rows):
            if word:
                keys = tuple([Key(term, kind_of(term), weight) for term, weight in stack])
                yield Token(word, *span, position, keys)

    @cached_property
    def written(self) -> list[str]:
        """The text at each position; none at the end of a sentence."""
        return _inserted(self._of_kept(self.cut.written), self._starts, lambda _: "")

    @cached_property
    def spans(self) -> list[tuple[int, int]]:
        """Where each position starts and ends in the text."""
        found = self._of_kept(spans(self.cut.written, self.cut.gaps))
        return _inserted(found, self._starts, lambda at: (found[at - 1][1],) * 2)

    @cached_property
    def stacks(self) -> list[Weighted]:
        """The (term, weight) pairs at each position."""
        stacks = list(map(self.pipeline.stacks.__getitem__, self.units))
        for position, added in self.marks.items():
            stacks[position] = (*stacks[position], *added)
        return stacks

    def _of_kept(self, items: list[_Item]) -> list[_Item]:
        return list(compress(items, self._kept)) if self._kept else items


class Pipeline:
    """A normalizer with the names, stop words and sentence model that go with it.

    `load_pipeline` makes one. It is safe in threads.
    """

    def __init__(
        self,
        normalizer: Normalizer,
        names: NameMarker | None = None,
        stop_words: Iterable[str] = (),
        model: "SyntaxAnnotator | None" = None,
    ) -> None:
        self.normalizer = normalizer
        self.names = names
        self.model = model
        self.stop_words = frozenset(map(normalizer.form, stop_words))
        self.stacks = Memo(self.stack)
        self.stopped = Memo[str, bool](lambda word: normalizer.form(word) in self.stop_words)
        self.language = language_of(normalizer.lang.strip().lower())
        self.equivalents: Equivalents | None = None
        self.cutter = Cutter()
        if normalizer.version > FIRST_VERSION:
            self.equivalents = Equivalents(self.language)
            self.cutter = LanguageCutter(self.language, self.equivalents, normalizer.is_listed)
        self.joined = Memo(self._joined_terms, 20_000)

    def analyse(self, text: str, *, keep_stops: bool = False, context: bool = True) -> AnalysedText:
        """The text's tokens, each with its offsets, position and weighted keys.

        Stop words take no position, as in Whoosh, so that phrases close up around them.
        Without `context`, the terms that depend on neighbours are left out, which is quicker.
        """
        cut = self.cutter.cut(text)
        words, starts = cut.words, cut.sentence_starts
        units = self.units(cut)
        marks = self.names.marks(words, cut.gaps, set(starts)) if self.names and context else []
        marks += self.joined_terms(cut) if context else ()
        if self.model and context:
            chosen, syntax_marks = self.model.annotate(cut.written, cut.gaps)
            for at, key in chosen.items():
                units[at] = word_of(units[at]), key
            marks += syntax_marks
        kept = None
        if self.stop_words and not keep_stops:
            kept = [not self.stopped[word] for word in words]
            moved = list(accumulate(kept, initial=0))
            units = list(compress(units, kept))
            marks = [m._replace(start=moved[m.start], end=moved[m.end]) for m in marks]
            starts = sorted({moved[at] for at in starts} - {0, len(units)})
        added = {at + bisect_right(starts, at): it for at, it in terms_by_position(marks).items()}
        units = _inserted(units, starts, lambda _: SENTENCE_END)
        return AnalysedText(self, units, added, cut, kept, starts)

    def units(self, cut: Cut) -> list[Unit]:
        words = cut.words.copy()
        for at in cut.dotted:
            words[at] += "."
        return list(zip(words, repeat(PLAIN))) if cut.plain else cast("list[Unit]", words)

    def joined_terms(self, cut: Cut) -> list[SpanTerm]:
        """The keys of autoput, for both the words of auto-put."""
        return [
            SpanTerm(start, end, term, weight)
            for start, end, text, _ in cut.joins
            for term, weight in self.joined[text]
        ]

    def stack(self, unit: Unit) -> Weighted:
        """The unit's (term, weight) pairs, uncached; `stacks` caches them."""
        word, key = (unit, None) if isinstance(unit, str) else unit
        if not self.equivalents:
            return self.normalizer.stack(word, key or None)
        if word == SENTENCE_END:
            return ((SENTENCE_END, 1.0),)
        written = word.removesuffix(".") or word
        spelled = written if written.isalpha() else numbers.canonical(written)
        own = self.normalizer.stack(spelled, key or None, as_written=key != PLAIN)
        best = own[len(own) > 1][0]
        if word.isalpha() and not self.equivalents.may_apply(own[0][0], best):
            return own
        others = self.equivalents_of(word, best)
        terms = dict(own)
        weighted = [(other, EQUIVALENT_WEIGHT) for other in others]
        weighted += [(other, _PART_WEIGHT) for other in numbers.found_by(spelled)]
        for other, weight in weighted:
            for term, share in self.normalizer.stack(other, as_written=True)[1:]:
                terms.setdefault(term, share * weight)
        # Whoosh's own parser asks for a short number by its form; see `RecipeHolder.query_term`.
        short = [it for it in others if numbers.PIECE.fullmatch(it)]
        for piece in (*numbers.pieces(written, spelled), *short):
            terms.setdefault(form_term(piece), _PART_WEIGHT)
        return tuple(terms.items())

    def takes_stop(self, word: str) -> bool:
        return bool(self.equivalents and self.equivalents.takes_stop(self.normalizer.form(word)))

    def equivalents_of(self, word: str, key: str) -> list[str]:
        """The other ways to write a word, which keeps any full stop, given its likeliest key."""
        if not self.equivalents:
            return []
        bare = word.removesuffix(".") or word
        form = self.normalizer.form(bare) + word[len(bare) :]
        others = self.equivalents.of(form, key)
        # In lower case, vi is a word and no numeral.
        is_word = (
            others
            and numbers.roman_value(form)
            and bare.islower()
            and self.normalizer.is_listed(bare)
        )
        return [] if is_word else others

    def query_words(self, text: str) -> Iterator[QueryToken]:
        """One word to look for at each position, for a parser that requires all it is given.

        It is the one that most ways to write it share: članak for čl., and email for e-mail.
        """
        cut = self.cutter.cut(text)
        places = spans(cut.written, cut.gaps)
        units = list(map(word_of, self.units(cut)))
        # In a phrase each word must keep its position.
        joins = {it.start: it for it in cut.joins if " " not in text and self._is_one_word(it, cut)}
        at = 0
        while at < len(units):
            if at in cut.sentence_starts:
                yield QueryToken(SENTENCE_END, places[at - 1][1], places[at - 1][1])
            end = joins[at].end if at in joins else at + 1
            word = joins[at].text if at in joins else self.shared_spelling(units[at])
            yield QueryToken(word, places[at][0], places[end - 1][1])
            at = end

    def _is_one_word(self, join: Join, cut: Cut) -> bool:
        """Whether whatever has its words also has the joined one. Zagreb-Split is two words."""
        if self.normalizer.level == "form" or not isinstance(self.cutter, LanguageCutter):
            return False
        first = cut.words[join.start]
        has_apostrophe = cut.gaps[join.start + 1] in APOSTROPHES
        is_part = first in self.cutter.prefixes or (len(first) == 1 and first.isalpha())
        return join.sure or has_apostrophe or is_part

    def shared_spelling(self, word: str) -> str:
        """The spelling whose keys all the ways to write a word have: 2. for II and drugi."""
        bare = word.removesuffix(".") or word
        if not self.equivalents or self.normalizer.level == "form" or word[0].isdigit():
            return numbers.canonical(bare) if self.equivalents else word
        others = self.equivalents_of(word, self.stacks[bare][1][0])
        return others[0] if others else bare

    def _joined_terms(self, text: str) -> Weighted:
        """A capital changes the guess for an unknown word, and a query may have it or not."""
        stacks = (self.normalizer.stack(it)[1:] for it in dict.fromkeys([text.lower(), text]))
        return tuple(dict(chain.from_iterable(stacks)).items())


def word_of(unit: Unit) -> str:
    return unit if isinstance(unit, str) else unit[0]


def _inserted(
    items: list[_Item], places: Sequence[int], item: Callable[[int], _Item]
) -> list[_Item]:
    """The list with a new item before each of the places."""
    if not places:
        return items
    found = items[: places[0]]
    for start, end in pairwise([*places, len(items)]):
        found.append(item(start))
        found += items[start:end]
    return found


def terms_by_position(marks: Iterable[SpanTerm]) -> dict[int, list[tuple[str, float]]]:
    """Spread each term over its words, so that it counts once: Novom and Sadu get half each."""
    stacks: dict[int, list[tuple[str, float]]] = {}
    for start, end, term, weight, _ in marks:
        for position in range(start, end):
            stacks.setdefault(position, []).append((term, weight / (end - start)))
    return stacks
