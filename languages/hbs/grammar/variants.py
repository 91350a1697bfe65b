"""One word list holds each standard's variant of a word, and each indexes them under its own."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter

from tvorba.morphology.grammar.entries import Entry

# From a lemma and its category to another lemma.
_Keys = dict[tuple[str, str], str]

# The other language's word shares most forms with ours (vidi), and must lose them.
_FOREIGN_PENALTY = 20
# Marks a pair whose first word is the usual one in both standards: sport and šport.
MINOR = "minor"


def share_keys(
    entries: Sequence[Entry], pairs: Iterable[str], *, ekavian: bool
) -> tuple[list[Entry], _Keys]:
    """The entries as one standard weighs them, and the lemmas that take another's key.

    For Croatian, reka takes the key of rijeka and counts as rare; brzo takes that of brz.
    """
    keys = _variant_keys(pairs, ekavian)
    preferred = _preferring(entries, keys)
    for definite, short in _short_forms(entries):
        keys.setdefault((definite, "A"), short)
    keys = _followed(keys)
    bases = dict(_adverb_bases(entries))
    for adverb in {*bases, *(word for word, category in keys if category == "R")}:
        if adjective := bases.get(keys.get((adverb, "R"), adverb)) or bases.get(adverb):
            keys[adverb, "R"] = keys.get((adjective, "A"), adjective)
    return preferred, {word: own.lower() for word, own in keys.items()}


def _variant_keys(pairs: Iterable[str], ekavian: bool) -> _Keys:
    keys: _Keys = {}
    for line in pairs:
        if not line.startswith("#"):
            own, foreign, category, *marks = line.split("\t")
            if ekavian and MINOR not in marks:
                own, foreign = foreign, own
            keys.setdefault((foreign, category), own)
    return _followed(keys)


def _followed(keys: _Keys) -> _Keys:
    """Each word with the end of its chain: verovatno, vjerovatno, vjerojatno."""
    ends = {}
    for (word, category), own in keys.items():
        chain = [word, own]
        while (further := keys.get((chain[-1], category))) and further not in chain:
            chain.append(further)
        end = min(chain[chain.index(further) :]) if further else chain[-1]
        if end != word:
            ends[word, category] = end
    return ends


def _short_forms(entries: Sequence[Entry]) -> Iterator[tuple[str, str]]:
    """The lists have some adjectives twice, as krizni and as krizan."""
    definite = {e.lemma for e in entries if e.paradigm.name == "hrvatski"}
    for lemma, paradigm, _, _ in entries:
        for stem in paradigm.rows[1].stem.apply(lemma) if paradigm.name == "važan" else ():
            if stem + "i" in definite:
                yield stem + "i", lemma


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
