"""A user's lexicon as clean source lines, however an editor or a spreadsheet saved it."""

import csv
import re
from pathlib import Path

from tvorba.morphology.orthography import Orthography

from ..language import Language
from .user_files import read_text

_COLUMNS = ("lemma", "paradigm", "band", "evidence")


def lexicon_lines(path: Path, language: Language) -> list[str]:
    """Tab-separated and in Latin script. Lines keep their numbers, for error messages."""
    lines = read_text(path, language.code).splitlines()
    orthography = language.orthography
    start, order = _header(lines)
    return [""] * start + [_tidy(line, order, orthography) for line in lines[start:]]


def _header(lines: list[str]) -> tuple[int, list[int]]:
    """The first line of entries, and where each column is. What is above a header is a title."""
    for number, line in enumerate(lines[:10], 1):
        names = [cell.lower() for cell in _cells(line)]
        if {"lemma", "paradigm"} <= set(names) and not line.startswith("#"):
            return number, [names.index(name) for name in _COLUMNS if name in names]
    return 0, []


def _cells(line: str) -> list[str]:
    separator = next((mark for mark in "\t;," if mark in line), None)
    if separator is None:
        return line.split()
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        cells = line.split(separator)
    return [cell.strip() for cell in cells]


def _tidy(line: str, order: list[int], orthography: Orthography) -> str:
    # An imported dictionary's edits fit its lemmas only as they are spelled.
    if "\t@" in line or line.startswith("#") or (line.startswith("@") and "\t" in line):
        return line
    cells = _cells(line)
    if order:
        cells = [cells[at] if at < len(cells) else "" for at in order]
    cells[:2] = [" ".join(map(orthography.clean, cell.split())) for cell in cells[:2]]
    cells[2:3] = [re.sub(r"[.,]0+$", "", cell) for cell in cells[2:3]]
    return "\t".join(cells)
