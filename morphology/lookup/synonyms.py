"""A language's own synonyms, as an optional section of its compiled lexicon."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ..container import pack_json
from ..grammar.entries import Entry

SECTION = "synonyms"


def compile_synonyms(
    groups: Iterable[Sequence[str]], entries: Iterable[Entry], keys: Mapping[tuple[str, str], str]
) -> dict[str, bytes]:
    """From each key to those of its synonyms. Of homographs, the commonest is meant."""
    groups = list(groups)
    listed = {word for group in groups for word in group}
    key_of = {
        entry.lemma: keys.get((entry.lemma, entry.paradigm.category), entry.lemma.lower())
        for entry in sorted((e for e in entries if e.lemma in listed), key=lambda e: e.band)
    }
    found: dict[str, set[str]] = defaultdict(set)
    for group in groups:
        same = {key_of[word] for word in group if word in key_of}
        for key in same:
            found[key] |= same - {key}
    table = {key: sorted(others) for key, others in sorted(found.items()) if others}
    return {SECTION: pack_json(table)} if table else {}
