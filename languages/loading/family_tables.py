"""Compiles the shipped table of families, with a user's words and links worked in."""

import re
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from tvorba.files.scripts import fold
from tvorba.files.tables import name_cells
from tvorba.morphology.families.forest import (
    choose_links,
    cut_links,
    grow_trees,
    links_of,
    split_families,
)
from tvorba.morphology.families.keys import Member, compile_families
from tvorba.morphology.families.source import WrittenLinks, parse_table
from tvorba.morphology.families.weights import Link, Vocabulary, candidate_links
from tvorba.morphology.lookup.analyser import Morphology

from ..registry import language_of
from .lexicons import load_morphology
from .user_files import read_table, read_text

# Words that begin alike for this long are tried as derivatives of a user's word.
_DERIVATIVE_START = 3
_COLUMNS = ("base", "word", "link")


def shipped_links(morphology: Morphology) -> WrittenLinks:
    links = WrittenLinks()
    rows = ([line] for line in language_of(morphology.lang).lines("links.tsv"))
    links.read(enumerate(rows, 1), lambda word: _lemma_key(morphology, word) or word, "links.tsv")
    links.check()
    return links


def compile_table(lang: str, lexicons: Sequence[Path], link_files: Sequence[Path]) -> bytes:
    language = language_of(lang)
    members, rules = parse_table(language.lines("families.tsv"), variant=language.variant_families)
    if lexicons or link_files:
        members = _extended(members, load_morphology(lang, lexicons), lexicons, link_files)
    return compile_families(members, rules)


def _extended(
    members: list[Member],
    morphology: Morphology,
    lexicons: Sequence[Path],
    link_files: Sequence[Path],
) -> list[Member]:
    own = WrittenLinks(weight=WrittenLinks.weight + 1)
    for path in link_files:
        rows = _link_rows(path, morphology.lang)
        own.read(rows, partial(_any_key, morphology), str(path))
    own.check()
    parts, added = _additions(members, morphology, lexicons) if lexicons else ({}, [])
    named = [word for pair in [*added, *own.forced, *own.apart] for word in pair[:2]]
    touched, others = split_families(members, map(str, named))
    links = [*links_of(touched), *added]
    if added:
        links = cut_links(links, shipped_links(morphology).apart)
    parts |= {member.word: member.parts for member in touched}
    heads = {member.word: 1 for member in touched if not member.parent}
    return others + grow_trees(cut_links([*links, *own.forced], own.apart), parts, heads)


def _link_rows(path: Path, lang: str) -> Sequence[tuple[int, Sequence[str]]]:
    """Under a header, the named columns count, in any order; without one, every cell does."""
    rows = list(read_table(path, lang))
    if not any({*_COLUMNS} <= {cell.lower() for cell in row.cells} for row in rows):
        return rows
    records = name_cells(rows, dict.fromkeys(_COLUMNS, ()), str(path))
    return [(line, [record[column] for column in _COLUMNS]) for line, record in records]


def _additions(
    members: Sequence[Member], morphology: Morphology, lexicons: Sequence[Path]
) -> tuple[dict[str, str], list[Link]]:
    """The parts of speech of a user's new words, and their links to bases and to derivatives."""
    spellings = _spellings_in(lexicons, morphology)
    starts = set(map(_start, spellings))
    lexemes = [x for x in morphology.all_lexemes() if _start(x.lemma) in starts]
    vocabulary = Vocabulary(lexemes)
    new = {x.key for x in lexemes if x.lemma.lower() in spellings} & vocabulary.parts.keys()
    new -= {member.word for member in members}
    derived = {link.word for link in links_of(members)}
    near = {key[:_DERIVATIVE_START] for key in new}
    words = (w for w in vocabulary.words if w.key[:_DERIVATIVE_START] in near)
    candidates = candidate_links(
        (w for w in words if w.key not in derived),
        vocabulary,
        language_of(morphology.lang).derivation,
    )
    involved = (link for link in candidates if link.base in new or link.word in new)
    return {key: vocabulary.parts[key] for key in new}, choose_links(involved, vocabulary.bands)


def _start(word: str) -> str:
    """No pattern changes a word's first letter but in length, so relatives share this."""
    return fold(word[:1].lower())


def _spellings_in(lexicons: Iterable[Path], morphology: Morphology) -> set[str]:
    lang = morphology.lang
    words = {word for path in lexicons for word in re.findall(r"\w+", read_text(path, lang))}
    return set(map(morphology.orthography.form, words))


def _lemma_key(morphology: Morphology, word: str) -> str | None:
    """The key of the lemma that is spelled so, however unlikely a reading that is."""
    form = morphology.orthography.form(word)
    return next((a.key for a in morphology.analyses(word) if a.lemma.lower() == form), None)


def _any_key(morphology: Morphology, word: str) -> str:
    """Users may also write an inflected form, or leave the diacritics out."""
    return _lemma_key(morphology, word) or morphology.readings(word)[0].key
