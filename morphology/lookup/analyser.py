"""A word's readings: the lexicon's matches and the guesses, weighed against each other."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

from tvorba.files.scripts import fold

from ..container import Container, pack
from ..grammar.entries import Entry
from ..grammar.grammar import Grammar
from ..grammar.negation import split_negated
from ..orthography import Orthography
from .compiler import compile_lexicon
from .guessing import Guesser, compile_guesser
from .lexicon import Lexeme, Lexicon, Match, Tags, tag_for
from .respelling import Respeller, Rule
from .synonyms import SECTION as SYNONYMS
from .synonyms import compile_synonyms

KIND = "lexicon"
MAX_READINGS = 6
MAX_WORD_LENGTH = 64
MIN_SHARE = 0.001
# How much less likely a reading is when the word is not written as its lemma would be.
MISSING_DIACRITICS = 0.004
MISSING_DIACRITICS_IN_PLAIN_TEXT = 0.7
OLD_SPELLING = 0.02
NAME_IN_LOWER_CASE = 0.003
ACRONYM_NOT_IN_CAPITALS = 0.002
CAPITAL_ON_COMMON_WORD = 0.03
CAPITAL_AT_SENTENCE_START = 0.7
WORD_IN_CAPITALS = 0.003
# Occurrences in a billion words of a word that no list has; weaker matches compete with guesses.
UNKNOWN_WORD = 0.002
UNKNOWN_NAME = 0.1
# The acronym itself, beside the adjective made from it (UN in UN-ovih).
HYPHEN_BASE_SHARE = 0.5
LONG_WORD = 7
_MIN_LETTER_SHARE = 0.0005


class Reading(NamedTuple):
    """One lemma that a word may have.

    `key` is its index term. `source` is "lexicon", "widened" (found once diacritics were added),
    "respelled" (found in its modern spelling), "guess" or "none" (not a word). `form` is the word
    in lower case with its diacritics.
    """

    lemma: str
    key: str
    weight: float
    source: str
    form: str
    category: str


class Analysis(NamedTuple):
    """A reading with one MULTEXT-East tag."""

    lemma: str
    key: str
    tag: str
    weight: float
    source: str
    form: str


# A reading before weights are shared out: weight, lemma, key, source, form, category, tags.
_Candidate = tuple[float, str, str, str, str, str, Tags]
_by_weight, _by_share = itemgetter(0), itemgetter(1)


def compile_morphology(
    lang: str,
    entries: Sequence[Entry],
    grammar: Grammar,
    orthography: Orthography,
    analogies: Iterable[str],
    keys: Mapping[tuple[str, str], str] | None = None,
    synonyms: Iterable[Sequence[str]] = (),
    respellings: Sequence[Rule] = (),
) -> bytes:
    """All that `Morphology` needs, as one file."""
    letters = Counter("".join([entry.lemma for entry in entries if entry.lemma.islower()]))
    least = letters.total() * _MIN_LETTER_SHARE
    usual = {letter for letter, count in letters.items() if count >= least or not letter.isascii()}
    meta: dict[str, object] = {
        "lang": lang,
        "orthography": orthography.stored(),
        "alphabet": "".join(sorted(usual)),
        "hyphen_endings": grammar.hyphen_endings,
    }
    if respellings:
        meta["respellings"] = respellings
    entries, negated_keys = split_negated(entries, grammar)
    sections = compile_lexicon(entries, grammar, {**(keys or {}), **negated_keys})
    sections |= compile_guesser(analogies) | compile_synonyms(synonyms, entries, keys or {})
    return pack(KIND, sections, meta)


class Morphology:
    """A compiled language. It takes tokens as they stand in the text, and caches no results.

    `plain` says that the text is typed without diacritics. `initial` says that the word starts a
    sentence, so that its capital tells little.
    """

    def __init__(self, container: Container, orthography: Orthography) -> None:
        self.container = container
        self.lang: str = container.meta["lang"]
        self.orthography = orthography
        self.hyphen_endings: dict[str, str] = container.meta["hyphen_endings"]
        self._lexicon = Lexicon(container)
        self._guesser = Guesser(container, self._lexicon)
        self.respeller = Respeller(container.meta.get("respellings", ()), orthography)

    def readings(
        self, word: str, *, plain: bool = False, initial: bool = False
    ) -> tuple[Reading, ...]:
        """The word's plausible lemmas, best first, with weights that sum to one. Never empty."""
        candidates = self._candidates(word, plain, initial)
        if len(candidates) == 1:
            _, lemma, key, source, form, category, _ = candidates[0]
            return (Reading(lemma, key, 1.0, source, form, category),)
        weights: dict[tuple[str, str], float] = {}
        best: dict[tuple[str, str], _Candidate] = {}
        for candidate in candidates:
            lexeme = candidate[1], candidate[5]
            best.setdefault(lexeme, candidate)
            weights[lexeme] = weights.get(lexeme, 0.0) + candidate[0]
        of_key = dict(_shares_by_key(candidates))
        total = sum([weights[lexeme] for lexeme, c in best.items() if c[2] in of_key])
        readings = [
            Reading(lemma, key, weights[lemma, category] / total, source, form, category)
            for _, lemma, key, source, form, category, _ in best.values()
            if key in of_key
        ]
        # Homographs share a key, so their weights count together.
        order = list(of_key)
        return tuple(sorted(readings, key=lambda r: (order.index(r.key), -r.weight)))

    def keys(
        self, word: str, *, plain: bool = False, initial: bool = False
    ) -> list[tuple[str, float]]:
        """The keys of `readings` with their weights, each once; faster."""
        candidates = self._candidates(word, plain, initial)
        return [(candidates[0][2], 1.0)] if len(candidates) == 1 else _shares_by_key(candidates)

    def analyses(self, word: str, *, plain: bool = False, initial: bool = False) -> list[Analysis]:
        """Every lemma and tag of the word, best first, however unlikely."""
        candidates = self._candidates(word, plain, initial)
        total = sum([candidate[0] for candidate in candidates])
        weights: dict[tuple[str, str, str, str, str], float] = {}
        for weight, lemma, key, source, form, category, tags in candidates:
            tags = tags or ((category, 1.0),)
            scale = weight / total / sum([share for _, share in tags])
            for tag, share in tags:
                found = lemma, key, tag_for(lemma, tag), source, form
                weights[found] = weights.get(found, 0.0) + share * scale
        ranked = sorted(weights.items(), key=lambda item: -item[1])
        return [Analysis(*found[:3], weight, *found[3:]) for found, weight in ranked]

    def spellings(
        self, word: str, *, plain: bool = False, initial: bool = False
    ) -> dict[str, float]:
        """The forms that the word may stand for, with unscaled weights. A guess is the form ""."""
        weights: dict[str, float] = {}
        for weight, _, _, source, form, _, _ in self._candidates(word, plain, initial):
            spelled = form if source in ("lexicon", "widened") else ""
            weights[spelled] = weights.get(spelled, 0.0) + weight
        return weights

    def knows(self, word: str) -> bool:
        """Whether the lexicon has the word with exactly these diacritics."""
        form = self.orthography.form(word)
        return any(match[3] == form for match in self._matches(form))

    def lexemes(self, word: str) -> list[Lexeme]:
        """The lexicon's lemmas that have the word as a form, best first."""
        readings = self.readings(word)
        rank = {(r.lemma, r.category): at for at, r in reversed(list(enumerate(readings)))}
        forms = dict.fromkeys(r.form for r in readings if r.source in ("lexicon", "widened"))
        found = {record: lexeme for form in forms for lexeme, record in self._lexicon.lexemes(form)}
        plausible = [lexeme for lexeme in found.values() if (lexeme.lemma, lexeme.category) in rank]
        return sorted(plausible, key=lambda lexeme: rank[lexeme.lemma, lexeme.category])

    def lexemes_of_key(self, key: str) -> list[Lexeme]:
        """The lemmas that are indexed under a key: rijeka, Rijeka and reka."""
        lemmas = [key, *self._lexicon.lemmas_under(key)]
        found = {
            r: lexeme for lemma in lemmas for lexeme, r in self._lexicon.lexemes(lemma.lower())
        }
        return [lexeme for lexeme in found.values() if lexeme.key == key]

    @cached_property
    def synonyms(self) -> Mapping[str, Sequence[str]]:
        """From a key to the keys of other words for the same thing: hiljada for tisuća."""
        found: dict[str, list[str]] = (
            self.container.json(SYNONYMS) if SYNONYMS in self.container else {}
        )
        return found

    def all_lexemes(self, least_band: int = 0) -> Iterator[Lexeme]:
        return self._lexicon.all_lexemes(least_band)

    def _matches(self, form: str) -> list[Match]:
        if len(form) > MAX_WORD_LENGTH:
            return []
        matches = self._lexicon.matches(form)
        if (digraph := self.orthography.digraph) and digraph.typed in form:
            # A word may have both the pair and the letter: međudjelovanje.
            head, _, tail = form.rpartition(digraph.typed)
            both = form.replace(*digraph), form.replace(*digraph, 1), head + digraph.letter + tail
            for respelled in dict.fromkeys(both):
                matches += self._lexicon.matches(respelled)
        return matches

    def _candidates(self, word: str, plain: bool, initial: bool) -> list[_Candidate]:
        """Best first, and never empty."""
        written, word = word, self.orthography.clean(word)
        form = word.lower()
        widening = MISSING_DIACRITICS_IN_PLAIN_TEXT if plain else MISSING_DIACRITICS
        capital = word != form
        found: list[_Candidate] = []
        total = 0.0
        for weight, lemma, key, spelled, category, tags, _ in self._matches(form):
            if capital or not lemma.islower():
                weight *= _case_likelihood(word, lemma, initial)
            if spelled != form:
                weight *= widening
            source = "lexicon" if spelled == form else "widened"
            found.append((weight, lemma, key, source, spelled, category, tags))
            total += weight
        unknown = UNKNOWN_NAME if capital and not initial else UNKNOWN_WORD
        if total < unknown and len(form) >= LONG_WORD and all(c[3] == "widened" for c in found):
            # So long a word hardly matches by chance, even without its diacritics.
            unknown *= widening if found else 1.0
        if total < unknown:
            if len(form) <= MAX_WORD_LENGTH and all(c[3] == "widened" for c in found):
                found += self._respelled(written, word, initial)
            found += self._guesses(word, form, unknown, plain, initial)
        if len(found) > 1:
            found.sort(key=_by_weight, reverse=True)
        return found

    def _respelled(self, written: str, word: str, initial: bool) -> list[_Candidate]:
        """The common words of the first modern spelling that has any. Names keep their spelling."""
        for form in self.respeller.respellings(written, word.lower()):
            found: list[_Candidate] = []
            for weight, lemma, key, spelled, category, tags, _ in self._lexicon.matches(form):
                if spelled == form and lemma.islower():
                    weight *= OLD_SPELLING * (
                        1 if word.islower() else _case_likelihood(word, lemma, initial)
                    )
                    found.append((weight, lemma, key, "respelled", form, category, tags))
            if found:
                return found
        return []

    def _guesses(
        self, word: str, form: str, weight: float, plain: bool, initial: bool
    ) -> list[_Candidate]:
        head, _, tail = word.rpartition("-")
        if head and tail and len(word) <= MAX_WORD_LENGTH:
            return self._by_hyphen(head, tail, weight, plain, initial)
        if not form.isalpha() or len(form) > MAX_WORD_LENGTH:
            return [(weight, word, form, "none", form, "M" if form.isdecimal() else "X", ())]
        name = word != form and not (word.isupper() and len(word) > 5)
        guesses = self._guesser.guesses(word, name=name)
        if name and initial and (common := self._guesser.by_prefix(form)):
            guesses = common
        return [
            (weight * share, lemma, self._guessed_key(lemma), "guess", form, category, tags)
            for share, lemma, category, tags in guesses
        ]

    def _guessed_key(self, lemma: str) -> str:
        """Nothing can restore the diacritics of an unknown word, so its key has none."""
        key = lemma.lower()
        plainest = self.orthography.plainest(key)
        if key == plainest and key.isascii():
            return key
        for match in self._lexicon.matches(key):
            if match[1].lower() == key:
                return match[2]
        return plainest

    def _by_hyphen(
        self, head: str, tail: str, weight: float, plain: bool, initial: bool
    ) -> list[_Candidate]:
        """An ending on an acronym (HDZ-a, UN-ovih), or a compound inflected at its end."""
        form = f"{head}-{tail}".lower()
        lemma_tail = self.hyphen_endings.get(tail.lower())
        if lemma_tail is None or (head.islower() and len(tail) > 3):
            parts = self._candidates(tail, plain, False)
            scale = weight / sum([part[0] for part in parts])
            start = fold(head.lower())
            return [
                (w * scale, f"{head}-{lemma}", f"{start}-{key}", "guess", form, category, tags)
                for w, lemma, key, _, _, category, tags in parts
            ]
        same = [c for c in self._candidates(head, plain, False) if c[1].lower() == head.lower()]
        key = same[0][2] if same else self._guessed_key(head)
        base: _Candidate = (weight * HYPHEN_BASE_SHARE, head, key, "guess", form, "Nm", ())
        if not lemma_tail:
            return [base]
        return [(weight, head + lemma_tail, key + lemma_tail, "guess", form, "A", ()), base]


def _case_likelihood(word: str, lemma: str, initial: bool) -> float:
    acronym = lemma.isupper() and len(lemma) > 1
    if word.isupper() and len(word) > 1:
        return 1.0 if acronym else WORD_IN_CAPITALS
    if acronym:
        return 1.0 if word.startswith(lemma) else ACRONYM_NOT_IN_CAPITALS
    if word.islower():
        return NAME_IN_LOWER_CASE
    if lemma.islower():
        return CAPITAL_AT_SENTENCE_START if initial else CAPITAL_ON_COMMON_WORD
    return 1.0


def _shares_by_key(candidates: list[_Candidate]) -> list[tuple[str, float]]:
    """The plausible keys, best first. Lacking diacritics alone does not make a key implausible."""
    weights: dict[str, float] = {}
    widened = set()
    for weight, _, key, source, _, _, _ in candidates:
        weights[key] = weights.get(key, 0.0) + weight
        if source == "widened":
            widened.add(key)
    if len(weights) == 1:
        return [(candidates[0][2], 1.0)]
    ranked = sorted(weights.items(), key=_by_share, reverse=True)
    least = ranked[0][1] * MIN_SHARE
    kept = [
        (key, weight)
        for key, weight in ranked
        if weight >= (least * MISSING_DIACRITICS if key in widened else least)
    ][:MAX_READINGS]
    total = sum([weight for _, weight in kept])
    return [(key, weight / total) for key, weight in kept]
