"""Tables whose columns stand in a conventional order, unless a header gives another."""

import itertools
from collections.abc import Iterator, Mapping, Sequence

from tvorba.files.tables import Row, header_key, name_cells, parse_table

from .user_files import UserFile

Columns = Mapping[str, Sequence[str]]

TAGGED_WORDS: Columns = {
    "form": ("word", "wordform", "token", "oblik", "riječ", "reč", "tvar", "slovo"),
    "lemma": ("lema",),
    "tag": ("msd", "pos", "upos", "oznaka", "značka"),
}
_ROWS_ABOVE_HEADER = 5


def has_header(file: UserFile, columns: Columns) -> bool:
    """Whether one of the first rows names the first two of `columns`."""
    wanted = [{header_key(n) for n in (key, *names)} for key, names in columns.items()][:2]
    lines = itertools.islice(filter(str.strip, file.lines()), _ROWS_ABOVE_HEADER)
    rows = (line.translate(str.maketrans(",;|", "\t\t\t")).split("\t") for line in lines)
    return any(all(names & set(map(header_key, row)) for names in wanted) for row in rows)


def read_columns(file: UserFile, columns: Columns) -> Iterator[Row]:
    """Rows with their cells in the order of `columns`. Spaces may stand for the separator."""
    rows = parse_table(file.lines, str(file.path))
    if has_header(file, columns):
        named = name_cells(rows, columns, str(file.path))
        return (Row(line, [cells.get(key, "") for key in columns]) for line, cells in named)
    return (Row(line, cells if len(cells) > 1 else cells[0].split()) for line, cells in rows)
