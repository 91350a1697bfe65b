"""Yat: one word list holds both reflexes, and each language indexes a pair under its own."""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from operator import attrgetter

from tvorba.morphology.grammar.entries import Entry

# From a lemma and its category to another lemma.
_Keys = dict[tuple[str, str], str]

# The other language's word shares most forms with ours (vidi), and must lose them.
_FOREIGN_PENALTY = 20
_MAX_YATS = 3
# The reflexes: rijeka, djeca, dio, grijati. Loans such as premijer and klijent have none.
_YAT = re.compile(
    "ije(?!r|nt)|(?<=zv)ije|(?<=[^aeiou])je|(?<=[cd])i(?=o$)|(?:(?<=gr)|(?<=sm)|(?<=s))i(?=ja)"
)
# Beside yat, the standards end some nouns differently: Croatian projekt, Serbian projekat.
_ENDINGS = {"ist": "ista", "krat": "krata", "kt": "kat", "ent": "enat", "ij": "ijum"}
# Rijeka and Reka are different places, so names pair only as countries and peoples.
_TRANSLATED_NAME = re.compile("(?:[sčš]ka|rusija|rus|ruskinja|mac|mica)$")


def share_keys(
    entries: Sequence[Entry], pairs: Iterable[str], *, ekavian: bool
) -> tuple[list[Entry], _Keys]:
    """The entries as one standard weighs them, and the lemmas that take another's key.

    For Croatian, reka takes the key of rijeka and counts as rare; brzo takes that of brz.
    """
    keys = _reflex_keys(pairs, ekavian)
    preferred = _preferring(entries, keys)
    for adverb, adjective in _adverb_bases(entries):
        keys[adverb, "R"] = keys.get((adjective, "A"), adjective)
    return preferred, {word: own.lower() for word, own in keys.items()}


def _reflex_keys(pairs: Iterable[str], ekavian: bool) -> _Keys:
    keys: _Keys = {}
    for line in pairs:
        if not line.startswith("#"):
            own, foreign, category = line.split("\t")
            if ekavian:
                own, foreign = foreign, own
            keys.setdefault((foreign, category), own)
    return keys


def _preferring(entries: Sequence[Entry], keys: _Keys) -> list[Entry]:
    """The standard's own word gets the frequency of the commoner of a pair, and the other less."""
    heads = {word: (own, word[1]) for word, own in keys.items()}
    heads = {head: head for head in heads.values()} | heads
    bands: dict[tuple[str, str], int] = defaultdict(int)
    joint: dict[tuple[str, str], int] = defaultdict(int)
    for lemma, paradigm, band, _ in entries:
        if (word := (lemma, paradigm.category)) in heads:
            bands[word] = max(bands[word], band)
            joint[heads[word]] = max(joint[heads[word]], band)

    def weighed(entry: Entry) -> Entry:
        word = entry.lemma, entry.paradigm.category
        if word not in heads:
            return entry
        band = entry.band + joint[heads[word]] - bands[word]
        return entry._replace(band=band if heads[word] == word else max(1, band - _FOREIGN_PENALTY))

    return list(map(weighed, entries))


def _adverb_bases(entries: Sequence[Entry]) -> Iterator[tuple[str, str]]:
    """An adverb is spelled as its adjective's neuter (brzo), so both take the adjective's key."""
    adjectives = {
        stem: entry.lemma
        for entry in sorted(
            (e for e in entries if e.paradigm.category == "A"), key=attrgetter("band")
        )
        for row in entry.paradigm.rows[:2]
        for stem in row.stem.apply(entry.lemma)
    }
    for lemma, paradigm, _, _ in entries:
        if paradigm.category == "R" and len(paradigm.rows) > 1 and lemma[:-1] in adjectives:
            yield lemma, adjectives[lemma[:-1]]


def pair_reflexes(
    entries: Sequence[Entry], croatian_forms: Set[str], croatian_lemmas: Set[str]
) -> list[str]:
    """The lines of yat.tsv, the commoner ijekavian word first where two share an ekavian one.

    A word that is Croatian in all its forms is not ekavian: selo is no variant of sijelo.
    """
    ekavian = {
        (entry.lemma, entry.paradigm.category)
        for entry in entries
        if ("e" in entry.lemma or entry.lemma.endswith(tuple(_ENDINGS.values())))
        and not (
            entry.lemma in croatian_lemmas
            and entry.paradigm.spellings(entry.lemma.lower())[0] <= croatian_forms
        )
    }
    pairs: dict[tuple[str, str], str] = {}
    for entry in sorted(entries, key=lambda entry: -entry.band):
        category = entry.paradigm.category
        if entry.lemma.islower() or _TRANSLATED_NAME.search(entry.lemma):
            found = (e for e in ekavian_spellings(entry.lemma) if (e, category) in ekavian)
            if other := next(found, None):
                pairs.setdefault((entry.lemma, category), other)
    ordered = sorted(pairs.items(), key=lambda pair: pair[1])
    # A word cannot be both a key and in need of one.
    return [f"{word}\t{e}\t{cat}" for (word, cat), e in ordered if (e, cat) not in pairs]


def ekavian_spellings(lemma: str) -> Iterator[str]:
    """The lemma with some of its possible yats as e, those with the most first."""
    places = list(_YAT.finditer(lemma))[:_MAX_YATS]
    for count in range(len(places), 0, -1):
        for chosen in itertools.combinations(places, count):
            spelled = lemma
            for place in reversed(chosen):
                spelled = f"{spelled[: place.start()]}e{spelled[place.end() :]}"
            yield spelled
    for croatian, serbian in _ENDINGS.items():
        if lemma.endswith(croatian) and len(lemma) > len(croatian) + 1:
            yield lemma.removesuffix(croatian) + serbian
