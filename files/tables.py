"""Tables as spreadsheets save them: any separator, empty rows, a title above the header."""

import csv
import itertools
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from .errors import InputError
from .scripts import fold, to_latin

MAX_CELL_CHARACTERS = 64 << 20

_SEPARATORS = "\t;,|"
_SAMPLE_LINES = 200
_ROWS_ABOVE_HEADER = 20
# Excel's way of naming the separator, on the first line.
_SEPARATOR_HINT = re.compile(r'"?sep=([^"\w])"?\s*', re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]


def parse_table(lines: Callable[[], Iterable[str]], origin: str) -> Iterator[Row]:
    """The rows that hold anything. `lines` may be called more than once."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_CELL_CHARACTERS))
    sample = list(itertools.islice(lines(), _SAMPLE_LINES))
    hint = _SEPARATOR_HINT.fullmatch(sample[0]) if sample else None
    separator = hint[1] if hint else _detect_separator(sample)
    # Database dumps do not quote, so in them a quotation mark is an ordinary character.
    quoted = separator != "\t" or _is_well_quoted(lines())
    reader = csv.reader(
        (line + "\n" for line in lines()),
        delimiter=separator,
        quoting=csv.QUOTE_MINIMAL if quoted else csv.QUOTE_NONE,
        skipinitialspace=True,
    )
    if separator != "\t":
        _check_quotes_close(lines(), separator, origin)
    line = 1
    try:
        for raw in reader:
            cells = [cell.strip() for cell in raw]
            if any(cells) and not (hint and line == 1):
                yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{origin}, line {line}: {error}") from error


def _detect_separator(sample: list[str]) -> str:
    """The separator that gives the most rows one and the same number of cells."""

    def regularity(separator: str) -> int:
        try:
            rows = csv.reader(sample, delimiter=separator, skipinitialspace=True)
            widths = [len(row) for row in rows if any(row)]
        except csv.Error:
            return 0
        counts = Counter(width for width in widths if width > 1)
        if separator == "\t" and 2 * counts.total() > len(widths):
            # Tabs do not occur by chance, so ragged rows do not speak against them.
            return len(sample)
        return max(counts.values(), default=0) if 2 * counts.total() >= len(widths) else 0

    return max(_SEPARATORS, key=regularity)


def _is_well_quoted(lines: Iterable[str]) -> bool:
    try:
        for _ in csv.reader(lines, delimiter="\t", strict=True):
            pass
    except csv.Error:
        return False
    return True


def _check_quotes_close(lines: Iterable[str], separator: str, origin: str) -> None:
    """An unclosed quotation mark would silently swallow the rest of the file."""
    reader = csv.reader(itertools.chain(lines, ["\0"]), delimiter=separator, skipinitialspace=True)
    start = line = 1
    row: list[str] = []
    try:
        for row in reader:  # noqa: B007
            start, line = line, reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{origin}, line {line}: {error}") from error
    if row != ["\0"]:
        raise InputError(f"{origin}, line {start}: a quotation mark is never closed")


def header_key(name: str) -> str:
    """What stays of a column's name in any case, script or spacing: `Názov_diela` is nazovdiela."""
    return re.sub(r"[\W_]+", "", fold(to_latin(name.lower())))


def name_cells(
    rows: Iterable[Row], columns: Mapping[str, Sequence[str]], origin: str
) -> Iterator[tuple[int, dict[str, str]]]:
    """Find the header, the early row that names most `columns`, and name the cells under it.

    Other columns keep the header's own spelling.
    """
    known = {header_key(name): key for key, names in columns.items() for name in (key, *names)}

    def column_of(heading: str) -> str | None:
        return known.get(header_key(heading[:80]))

    header, body = split_header(rows, column_of)
    if header is None:
        raise InputError(f"{origin}: no header row; expected columns such as {', '.join(columns)}")
    yield from cells_by_name(header, body, origin, column_of)


def split_header(
    rows: Iterable[Row], column_of: Callable[[str], str | None]
) -> tuple[list[str] | None, Iterator[Row]]:
    """The early row that names most columns, or None if none names any, and the rows below."""
    rows = iter(rows)
    top = list(itertools.islice(rows, _ROWS_ABOVE_HEADER))
    if not top:
        return [], rows
    matches = [len(set(map(column_of, row.cells)) - {None}) for row in top]
    if not max(matches):
        return None, itertools.chain(top, rows)
    position = matches.index(max(matches))
    return top[position].cells, itertools.chain(top[position + 1 :], rows)


def cells_by_name(
    header: list[str],
    rows: Iterable[Row],
    origin: str,
    rename: Callable[[str], str | None] = lambda heading: None,
) -> Iterator[tuple[int, dict[str, str]]]:
    """(line, {heading: cell}) for each row. A heading that repeats gets its column's number."""
    names: list[str] = []
    for number, cell in enumerate(header, 1):
        choices = (rename(cell), cell, f"{cell} {number}".strip())
        names.append(next((name for name in choices if name and name not in names), f"#{number}"))
    for line, cells in rows:
        if any(cells[len(names) :]):
            raise InputError(
                f"{origin}, line {line}: {len(cells)} cells under {len(names)} headings; "
                "put quotation marks round a cell that holds the separator"
            )
        if cells != header:
            yield line, dict(itertools.zip_longest(names, cells[: len(names)], fillvalue=""))
