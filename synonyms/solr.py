"""Synonyms in Solr's format, given once in their base form and matched in every form.

`a, b, c` makes words equivalent. `a, b => c` lets a search for a or b find c as well.
"""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from tvorba.files.errors import InputError
from tvorba.languages.loading.user_files import read_lines
from tvorba.languages.naming import WORD, Inflected, shared_start, words_of
from tvorba.morphology.lookup.analyser import Morphology

from .compiler import SynonymGroup
from .pivots import Name, key_of
from .prolexemes import NAME, Instance, name_grammar, name_phrases
from .user_names import MAX_NAME_LENGTH, MAX_NAME_WORDS

# Keeps a synonym's key apart from that of a name that is spelled the same.
KEY_PREFIX = "+"
_TOKEN = re.compile(r"[^\s,=>]+")
_PIECE = re.compile(r"\\(.)|(=>|,)|(.)")


def parse_rule(line: str) -> list[list[str]]:
    """A rule's one or two sides, each a list of phrases."""
    sides = [[""]]
    for escaped, separator, letter in _PIECE.findall(line):
        if separator == "=>":
            sides.append([""])
        elif separator:
            sides[-1].append("")
        else:
            sides[-1][-1] += escaped or letter
    if len(sides) > 2:
        raise InputError("more than one =>")
    sides = [[" ".join(text.split()) for text in side if text.strip()] for side in sides]
    if len(sides) == 2 and not all(sides):
        raise InputError("=> needs words on both sides")
    for text in (text for side in sides for text in side):
        if not words_of(text):
            raise InputError(f"{text[:30]!r} has no letters or digits")
        if len(text) > MAX_NAME_LENGTH or len(words_of(text)) > MAX_NAME_WORDS:
            raise InputError(f"{text[:30]!r}... is too long for a synonym")
    return sides


def _rules(path: Path, morphology: Morphology) -> Iterator[list[list[str]]]:
    clean = morphology.orthography.clean
    for number, text in enumerate(read_lines(path, morphology.lang), 1):
        # A spreadsheet saves the list with quotation marks and its own separator.
        line = text.replace('"', "").strip()
        line = line if "," in line else re.sub(r"(?<!\\)[;\t|]", ",", line)
        if line.startswith("#"):
            continue
        try:
            sides = parse_rule(_TOKEN.sub(lambda word: clean(word[0]), line))
        except InputError as error:
            raise InputError(f"{path}, line {number}: {error}") from error
        if sum(map(len, sides)) > 1:
            yield sides


def read_synonyms(paths: Iterable[Path], morphology: Morphology) -> list[SynonymGroup]:
    """Each phrase as a group of its own, so that two rules sharing a word do not run together."""
    texts: dict[str, str] = {}
    finds: dict[str, dict[str, None]] = {}
    for path in paths:
        for sides in _rules(path, morphology):
            keyed = [{KEY_PREFIX + key_of(text): text for text in side} for side in sides]
            for side in keyed:
                for key, text in side.items():
                    texts.setdefault(key, text)
            for key in keyed[0]:
                finds.setdefault(key, {}).update(dict.fromkeys(keyed[-1]))
    return [
        SynonymGroup(
            key,
            tuple(_instances(text, morphology)),
            tuple(other for other in finds.get(key, ()) if other != key),
        )
        for key, text in texts.items()
    ]


def _instances(text: str, morphology: Morphology) -> Iterator[Instance]:
    """A synonym matches in any letter case, and each of its words in any form."""
    lemma = text.lower()
    words = words_of(lemma)
    yield Instance(lemma, NAME, tuple(_inflected(word, morphology) for word in words))
    if not all(map(morphology.knows, words)):
        for phrase in name_phrases(Name(lemma), "other", name_grammar(morphology.lang)):
            yield Instance(lemma, NAME, phrase)


def _inflected(word: str, morphology: Morphology) -> Inflected:
    lexemes = morphology.lexemes(word)
    # The word is given in its base form, so other lemmas that merely share it do not count.
    meant = [lexeme for lexeme in lexemes if lexeme.lemma.lower() == word] or lexemes[:1]
    forms = {word} | {form.text for lexeme in meant for form in lexeme.forms()}
    texts = sorted(form for form in forms if WORD.fullmatch(form))
    stem = shared_start(texts)
    return Inflected(stem, "/".join(text[len(stem) :] or "-" for text in texts))
