"""`tvorba postgresql`: the lexicon as a dictionary that the server loads."""

from pathlib import Path
from typing import Annotated

import typer

from tvorba.files.writing import write_lines
from tvorba.languages import load_morphology
from tvorba.plugins.postgresql import export_postgresql

from .options import Lang, Lexicons


def command(
    folder: Annotated[Path, typer.Argument(help="Where to write the files.")],
    lang: Lang = "hr",
    lexicons: Lexicons = None,
) -> None:
    """Write a text search configuration for PostgreSQL, with its Hunspell dictionary."""
    write_lines(map(str, export_postgresql(load_morphology(lang, lexicons or ()), folder)))
