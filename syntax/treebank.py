"""Reading a user's treebank. Needs no NumPy."""

from pathlib import Path

from tvorba.languages.loading.user_files import read_lines
from tvorba.morphology.formats.conllu import Sentence, parse_sentences


def read_treebank(path: str | Path, encoding: str | None = None) -> list[Sentence]:
    """The sentences of a CoNLL-U or CoNLL-X file."""
    return list(parse_sentences(read_lines(path, encoding=encoding), str(path)))
