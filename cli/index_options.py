"""Options of the commands that write or search an index."""

from pathlib import Path
from typing import Annotated

import typer

from tvorba.files.errors import InputError

IndexFolder = Annotated[Path, typer.Option("--index", "-i", help="The index's folder.")]
Jobs = Annotated[
    int | None, typer.Option("--jobs", "-j", help="How many processes to use. Default: all cores.")
]
Links = Annotated[
    list[Path] | None,
    typer.Option("--links", help="Forced and forbidden family links of your own. Repeatable."),
]
Model = Annotated[
    Path | None,
    typer.Option("--model", help="A model from `tvorba syntax train`, to read words in context."),
]
ColumnMap = Annotated[
    list[str] | None,
    typer.Option(
        "--column",
        metavar="HEADING=FIELD",
        help="Read a table's column as id, title, text, abstract, author, date, lang, subject or "
        "url, or skip it. Repeatable.",
    ),
]


def column_map(pairs: list[str] | None) -> dict[str, str] | None:
    """None if the option was not given. An empty value stands for no columns of one's own."""
    if pairs is None:
        return None
    columns = {}
    for pair in filter(None, pairs):
        heading, _, field = pair.rpartition("=")
        if not heading.strip():
            raise InputError(f'--column {pair}: expected HEADING=FIELD, such as "Knjiga=title"')
        columns[heading] = field
    return columns


def typed_text(arguments: list[str] | None) -> str:
    """Arguments as one text, in which bytes that the terminal's encoding lacks are printable."""
    return " ".join(arguments or ()).strip().encode(errors="replace").decode()
