"""Compiles lexicon entries into the tables that `lexicon.Lexicon` reads.

A lemma is one record of three parts. For vrabac:

- its *root* is the start that all its stems share, in lower case without diacritics: vra;
- its *inflection* is its paradigm with what each stem adds to the root: -bac, -pc, -pč;
- its *spelling* gives the root its capitals and diacritics back, of which vra has none.

A word with no root to speak of (ići, idem, išao) is filed *whole*: under the first letters of each
of its forms, with its stems in full in its inflection.
"""

import json
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from itertools import accumulate, chain
from typing import Generic, TypeVar

import marisa_trie

from tvorba.files.scripts import fold

from ..container import pack_json, pack_numbers
from ..grammar.entries import Entry
from ..grammar.grammar import Grammar
from ..grammar.paradigm import Paradigm, Row
from ..grammar.transforms import Transform
from .lexicon import OTHER_KEY, WHOLE

_MIN_ROOT = 2
_WHOLE_KEY = 3

_Item = TypeVar("_Item", bound=Hashable)
# The paradigm, the lemma's tail, each stem's tails, and the trie keys of a whole word.
_Inflection = tuple[Paradigm, str, tuple[tuple[str, ...], ...], tuple[str, ...]]


class Numbering(dict[_Item, int], Generic[_Item]):
    """Gives each new item the next number."""

    def __missing__(self, item: _Item) -> int:
        self[item] = len(self)
        return len(self) - 1


def _pack_lazily_read(items: Iterable[object]) -> bytes:
    """Each item is JSON text of its own, so that loading parses only those that are used."""
    return pack_json(
        list(map(json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode, items))
    )


class _Stems(dict[Paradigm, tuple[Transform, ...]]):
    def __missing__(self, paradigm: Paradigm) -> tuple[Transform, ...]:
        self[paradigm] = tuple(dict.fromkeys(row.stem for row in paradigm.rows))
        return self[paradigm]


def compile_lexicon(
    entries: Iterable[Entry], grammar: Grammar, keys: Mapping[tuple[str, str], str]
) -> dict[str, bytes]:
    """The lexicon's sections. `keys` maps a lemma and category to another lemma's index key."""
    stems_of = _Stems()
    inflections: Numbering[_Inflection] = Numbering()
    spellings: Numbering[tuple[tuple[int, str], ...] | None] = Numbering({(): 0, None: WHOLE})
    records: dict[str, list[tuple[int, int, int]]] = defaultdict(list)
    other_keys = []
    for lemma, paradigm, band, _ in entries:
        lower = lemma.lower()
        if len(lower) != len(lemma):
            lemma = lower
        if key := keys.get((lemma, paradigm.category)):
            other_keys.append(f"{lemma}\t{paradigm.category}\t{key}")
            band |= OTHER_KEY
        stems = [stem.apply(lower) for stem in stems_of[paradigm]]
        root = lower
        for group in stems:
            for stem in group:
                while not stem.startswith(root):
                    root = root[:-1]
        size = len(root)
        if size < _MIN_ROOT:
            starts = _starts(paradigm, lower)
            inflection = inflections[paradigm, lemma, tuple(stems), starts]
            for start in starts:
                records[start].append((inflection, WHOLE, band))
            continue
        tails = tuple([tuple([stem[size:] for stem in group]) for group in stems])
        folded, cased = fold(root), lemma[:size]
        marks = () if cased == folded else _differences(cased, folded)
        records[folded].append(
            (inflections[paradigm, lemma[size:], tails, ()], spellings[marks], band)
        )
    return (
        _record_sections(records)
        | _inflection_sections(inflections, stems_of, grammar)
        | {
            "spellings": _pack_lazily_read(spellings),
            "keys": marisa_trie.Trie(other_keys).tobytes(),
        }
    )


def _differences(cased: str, folded: str) -> tuple[tuple[int, str], ...]:
    return tuple([(at, letter) for at, letter in enumerate(cased) if letter != folded[at]])


def _starts(paradigm: Paradigm, lemma: str) -> tuple[str, ...]:
    """The trie keys of a whole word. None starts with another, so a form is found once."""
    starts = {
        fold(stem + ending.text)[:_WHOLE_KEY]
        for row in paradigm.rows
        for stem in row.stem.apply(lemma)
        for ending in (row.endings[:1] if len(stem) >= _WHOLE_KEY else row.endings)
    }
    return tuple(
        sorted(s for s in starts if s and not any(s[:n] in starts for n in range(1, len(s))))
    )


def _record_sections(records: Mapping[str, list[tuple[int, int, int]]]) -> dict[str, bytes]:
    roots = marisa_trie.Trie(records)
    ordered: list[tuple[int, int, int]] = []
    offsets = [0]
    for root in sorted(records, key=roots.key_id):
        ordered += records[root]
        offsets.append(len(ordered))
    return {
        "roots": roots.tobytes(),
        "offsets": pack_numbers(offsets),
        "shape_ids": pack_numbers([inflection for inflection, _, _ in ordered]),
        "spelling_ids": pack_numbers([spelling for _, spelling, _ in ordered]),
        "bands": bytes([band for _, _, band in ordered]),
    }


class _Suffixes:
    """For each suffix that can follow a root, such as -pcima, the inflections that have it.

    Look-up uses this to pass over most roots and inflections without decoding them.
    """

    def __init__(self) -> None:
        self._inflections: dict[str, list[int]] = defaultdict(list)
        self._endings: dict[int, set[str]] = {}

    def add(
        self, inflection: int, rows: Iterable[tuple[Row, tuple[str, ...]]], starts: tuple[str, ...]
    ) -> None:
        suffixes: set[str] = set()
        for row, tails in rows:
            if id(row) not in self._endings:
                self._endings[id(row)] = {fold(ending.text) for ending in row.endings}
            ends = [tail + end for tail in map(fold, tails) for end in self._endings[id(row)]]
            if starts:
                ends = [end[len(it) :] for end in ends for it in starts if end.startswith(it)]
            suffixes.update([f"{row.prefix}+{end}" for end in ends] if row.prefix else ends)
        for suffix in suffixes:
            self._inflections[suffix].append(inflection)

    def sections(self) -> dict[str, bytes]:
        suffixes = sorted(self._inflections)
        lists = [self._inflections[suffix] for suffix in suffixes]
        return {
            "rests": pack_json(suffixes),
            "rest_offsets": pack_numbers(list(accumulate(map(len, lists), initial=0))),
            "rest_shapes": pack_numbers(list(chain.from_iterable(lists))),
        }


def _inflection_sections(
    inflections: Iterable[_Inflection], stems_of: _Stems, grammar: Grammar
) -> dict[str, bytes]:
    endings: Numbering[tuple[str, tuple[tuple[str, str, float, bool], ...]]] = Numbering()
    rows: dict[Row, int] = {}
    described: list[tuple[object, ...]] = []
    suffixes = _Suffixes()
    for paradigm, lemma_tail, tails, starts in inflections:
        tails_of = dict(zip(stems_of[paradigm], tails, strict=True))
        for row in paradigm.rows:
            if row not in rows:
                cells = [
                    (e.text, e.tag, float(f"{grammar.weight(e):.3g}"), e.rare) for e in row.endings
                ]
                rows[row] = endings[row.prefix, tuple(cells)]
        parts = [(rows[row], tail) for row in paradigm.rows for tail in tails_of[row.stem]]
        name = "" if "/" in paradigm.name else paradigm.name
        suffixes.add(len(described), [(row, tails_of[row.stem]) for row in paradigm.rows], starts)
        described.append((name, paradigm.category, lemma_tail, parts, starts))
    return suffixes.sections() | {
        "shapes": _pack_lazily_read(described),
        "rows": _pack_lazily_read(endings),
        "prefixes": pack_json(sorted({row.prefix for row in rows} - {""})),
    }
