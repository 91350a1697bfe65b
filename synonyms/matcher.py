"""Finds names in a sequence of tokens, by the compiled tables alone."""

import functools
import itertools
import zlib
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from tvorba.files.scripts import fold
from tvorba.languages.naming import ANY_CASE, cases_of, words_of
from tvorba.morphology.container import Container
from tvorba.morphology.memo import Memo
from tvorba.morphology.orthography import Orthography, could_be

from .prolexemes import DERIVATIVE, FOREIGN, NAME

_ROLES = {"n": NAME, "s": NAME, "d": DERIVATIVE, "f": FOREIGN}
# A longer name hides a shorter one only of its own sort: names, synonyms or foreign names.
_SORTS = {"n": 0, "d": 0, "s": 1, "f": 2}
_NOMINATIVE = 1
# Marks, among the common words, one that differs from a ktetic by its diacritics alone.
AS_IT_STANDS = "="
WELL_KNOWN, COMMON_WORD = "!", "~"
# Short words that no list knows are abbreviations and foreign words more often than names.
SHORTEST_UNCAPITALIZED = 5
_CACHE_LIMIT = 200_000

Positions = Callable[[int], bool]


class Mention(NamedTuple):
    """The tokens from `start` up to `end` name `key`. Unless `sure`, they may be a common word."""

    start: int
    end: int
    key: str
    role: str
    sure: bool = True


class _Candidate(NamedTuple):
    """A name that a word may start, as Novom may start Novi Sad.

    `rest` has its other words, each as its first letter, its stem and its row of endings.
    """

    key: str
    flags: str
    cases: int
    exact: bool
    rest: tuple[tuple[str, str, int], ...]


class _Word(NamedTuple):
    """The names that a word may start, and those that it is by itself.

    Nisu is a form of Niš `inside` a sentence, but not when it is `initial`.
    """

    phrases: tuple[_Candidate, ...]
    inside: tuple[_Candidate, ...]
    initial: tuple[_Candidate, ...]
    sure: bool = True


def lines_of(container: Container, section: str) -> list[str]:
    text = zlib.decompress(container.section(section)).decode()
    return text.split("\n") if text else []


class Matcher:
    """Finds the longest names whose words agree in case: Novom Sadu, but not Novom Sada."""

    def __init__(self, container: Container, orthography: Orthography) -> None:
        self.orthography = orthography
        self.keys = lines_of(container, "keys")
        self._stems = container.trie("stems")
        self._common = container.trie("common")
        self._records = lines_of(container, "records")
        self._rows = lines_of(container, "rows")
        self._instances = functools.cache(self._read_instances)
        self._endings = functools.cache(self._read_endings)
        self._any_ending = {fold(ending) for row in self._rows for ending in cases_of(row)}
        self._in_text = Memo(self._text_token, _CACHE_LIMIT)

    def find(
        self,
        tokens: Sequence[str],
        initial: Positions,
        joined: Positions,
        *,
        query: bool,
    ) -> list[Mention]:
        read: Callable[[str], tuple[_Word | None, ...]] = self._in_text.__getitem__
        if query:
            caseless = not any(token != token.lower() for token in tokens)
            read = functools.partial(self._query_token, caseless=caseless)
        mentions: list[Mention] = []
        covered = [(0, 0)] * 3
        for at in itertools.compress(itertools.count(), map(read, tokens)):
            for part, word in enumerate(read(tokens[at])):
                if word is None:
                    continue
                alone = word.inside
                if word.initial is not alone and not part and initial(at):
                    alone = word.initial
                found = word.phrases and self._phrases(word.phrases, tokens, at, part, joined)
                if not found and len(alone) < 2 and not part:
                    # Nearly always there is one short name or none, and nothing to choose.
                    for key, flags, _, _, _ in alone:
                        if (at, 1) > covered[sort := _SORTS[flags[0]]]:
                            covered[sort] = at, 1
                            sure = word.sure or flags[1] == "l"
                            mentions.append(Mention(at, at + 1, key, _ROLES[flags[0]], sure))
                    continue
                found = [*found, *[((at, part + 1), candidate) for candidate in alone]]
                ends = covered.copy()
                for end, (key, flags, _, _, rest) in found:
                    sort = _SORTS[flags[0]]
                    if end > covered[sort] and end >= ends[sort]:
                        ends[sort] = end
                        sure = word.sure or bool(rest) or flags[1] == "l"
                        mention = Mention(at, end[0] + 1, key, _ROLES[flags[0]], sure)
                        if mention not in mentions[-len(found) :]:
                            mentions.append(mention)
                covered = ends
        return mentions

    def _phrases(
        self, candidates: Sequence[_Candidate], tokens: Sequence[str], at: int, part: int,
        joined: Positions,
    ) -> list[tuple[tuple[int, int], _Candidate]]:  # fmt: skip
        """The candidates that the next words complete, with where they end, longest first."""
        word = "".join(tokens[at + 1 : at + 2])
        if word.isascii() and word.isalpha() and tokens[at].isalpha():
            letters = ("", word[0].lower())
            candidates = [candidate for candidate in candidates if candidate.rest[0][0] in letters]
            if not candidates:
                return []
        following = self._following(tokens, at, part, joined)
        ahead = list(itertools.islice(following, 1))
        if not ahead:
            return []
        # Hundreds of names start with Donji; the next word's first letter rules out most.
        letter = ("", ahead[0][2][:1])
        found = []
        for candidate in candidates:
            if candidate.rest[0][0] not in letter:
                continue
            ahead += itertools.islice(following, max(0, len(candidate.rest) - len(ahead)))
            cases = candidate.cases if len(ahead) >= len(candidate.rest) else 0
            for (_, stem, row), (_, form, _) in zip(candidate.rest, ahead, strict=False):
                cases = cases and cases & self._cases(form, stem, row)
            if cases:
                found.append((ahead[len(candidate.rest) - 1][0], candidate))
        return sorted(found, key=lambda match: match[0], reverse=True)

    def _following(
        self, tokens: Sequence[str], at: int, part: int, joined: Positions
    ) -> Iterator[tuple[tuple[int, int], str, str]]:
        """The words after one, as (where it ends, form, folded form)."""
        for position in range(at, len(tokens)):
            if position > at and not joined(position):
                return
            for number, word in enumerate(self._split(tokens[position])):
                if position > at or number > part:
                    form = word.lower()
                    yield (position, number + 1), form, fold(form)

    def _split(self, token: str) -> list[str]:
        text = self.orthography.clean(token)
        return [text] if text.isalnum() else words_of(text)

    def _cases(self, typed: str, stem: str, row: int) -> int:
        cases = 0
        for form in self.orthography.respellings(typed):
            for ending, own in self._endings(row).get(fold(form[len(stem) :]), ()):
                if could_be(form, stem + ending):
                    cases |= own
        return cases

    def _read_endings(self, row: int) -> dict[str, list[tuple[str, int]]]:
        endings: dict[str, list[tuple[str, int]]] = {}
        for ending, cases in cases_of(self._rows[row]).items():
            endings.setdefault(fold(ending), []).append((ending, cases))
        return endings

    def _read_instances(
        self, folded: str
    ) -> list[tuple[str, dict[str, list[tuple[str, int]]], _Candidate]]:
        """The instances filed under a stem, as (spelled stem, its endings, candidate)."""
        read = []
        for record in self._records[self._stems[folded]].split("\t"):
            key, flags, *words = record.split(" ")
            (stem, row), *others = (word.split(":") for word in words)
            rest = tuple((fold(text[:1]), text, int(number)) for text, number in others)
            candidate = _Candidate(self.keys[int(key)], flags, ANY_CASE, True, rest)
            read.append((stem or folded, self._endings(int(row)), candidate))
        return read

    def _candidates(self, typed: str) -> list[_Candidate]:
        found = []
        for form in self.orthography.respellings(typed):
            folded = fold(form)
            for start in self._stems.prefixes(folded):
                tail = folded[len(start) :]
                for stem, endings, (key, flags, _, _, rest) in self._instances(start):
                    for ending, cases in endings.get(tail, ()):
                        if could_be(form, stem + ending):
                            found.append(_Candidate(key, flags, cases, form == stem + ending, rest))
        return found

    def _is_stem_with_ending(self, folded: str) -> bool:
        """A quick test that turns away nine words in ten, and never a name."""
        for stem in self._stems.prefixes(folded):
            if folded[len(stem) :] in self._any_ending:
                return True
        return len(self.orthography.respellings(folded)) > 1 or not folded.isalnum()

    def _text_token(self, token: str) -> tuple[_Word | None, ...]:
        text = token if token.isascii() else self.orthography.clean(token)
        if not self._is_stem_with_ending(fold(text.lower())):
            return ()
        words = tuple(map(self._text_word, [text] if text.isalnum() else words_of(text)))
        return words if any(words) else ()

    def _plausible(self, text: str) -> list[_Candidate]:
        """The candidates, but for a word that needs no diacritics: niski is not niški."""
        form = text.lower()
        candidates = self._candidates(form)
        if candidates and AS_IT_STANDS + form in self._common:
            return [c for c in candidates if c.exact or c.flags[:2] != "dl"]
        return candidates

    def _text_word(self, text: str) -> _Word | None:
        candidates = self._plausible(text)
        if not candidates:
            return None
        capital, common = text[0].isupper(), self.is_common(text)
        phrases = tuple([c for c in candidates if c.rest and (capital or c.flags[1] == "l")])
        allowed = "l"
        if text.isupper() and len(text) > 1:
            allowed = "lcu"
        elif capital:
            allowed = "lc" if common or len(text) < 4 else "lcu"
        elif not common and len(text) >= SHORTEST_UNCAPITALIZED:
            allowed = "lcu"
        inside = initial = _best([c for c in candidates if not c.rest and c.flags[1] in allowed])
        if common and capital:
            # At the start of a sentence Rijeka may be the town, but Nisu is not a form of Niš.
            initial = tuple(
                c for c in inside if c.flags[1] == "l" or (c.exact and WELL_KNOWN in c.flags)
            )
        return _Word(phrases, inside, initial) if phrases or inside else None

    def _query_token(self, token: str, caseless: bool) -> tuple[_Word | None, ...]:
        return tuple(self._query_word(text, caseless) for text in self._split(token))

    def _query_word(self, text: str, caseless: bool) -> _Word | None:
        candidates = self._plausible(text)
        word = self._text_word(text)
        common = self.is_common(text)
        alone = list(word.inside) if word else []
        if caseless or not common:
            alone = [c for c in candidates if not c.rest and COMMON_WORD not in c.flags]
        if any(WELL_KNOWN in c.flags and _is_headword(c) for c in alone):
            alone = [c for c in alone if _is_headword(c) or c.flags[0] == "s"]
        best = _best(alone)
        initial = word.initial if word and common and not caseless else best
        initial = tuple(c for c in best if c in initial or _is_headword(c))
        phrases = tuple(c for c in candidates if c.rest)
        sure = not common or (not caseless and any(c.flags[2:] for c in best))
        return _Word(phrases, best, initial, sure)

    def is_common(self, word: str) -> bool:
        return any(
            map(self._common.__contains__, map(fold, self.orthography.respellings(word.lower())))
        )


def _is_headword(candidate: _Candidate) -> bool:
    return candidate.flags[0] == "n" and bool(candidate.cases & _NOMINATIVE)


def _best(candidates: list[_Candidate]) -> tuple[_Candidate, ...]:
    """One candidate a key, as a name rather than a derivative; exact spellings beat the rest."""
    if len(candidates) < 2:
        return tuple(candidates)
    if any(c.exact and c.flags[0] in "nd" and WELL_KNOWN in c.flags for c in candidates):
        candidates = [c for c in candidates if c.exact or c.flags[0] == "s"]
    best: dict[str, _Candidate] = {}
    for candidate in sorted(candidates, key=lambda c: "nsdf".index(c.flags[0])):
        best.setdefault(candidate.key, candidate)
    return tuple(best.values())
