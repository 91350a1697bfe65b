"""Results and concordances as CSV, which a spreadsheet opens with all its text as text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from .documents import year_of
from .results import Hit, Occurrence

# Without it, Excel reads UTF-8 in the machine's own code page.
BYTE_ORDER_MARK = "\ufeff"
HIT_COLUMNS = (
    *("id", "title", "author", "date", "year", "lang", "url", "record"),
    *("passages", "chapter", "page", "snippet", "score"),
)
OCCURRENCE_COLUMNS = (
    *("left", "match", "right", "id", "title", "author", "date", "year", "lang"),
    *("field", "passage", "chapter", "page", "url"),
)
# Where the list separator is a semicolon, as in all three countries, one starts a cell too.
_FORMULA = re.compile(r'(^|;)(?=[\s"]*[=+\-@＝＋－＠])')


def hit_lines(hits: Iterable[Hit]) -> Iterator[str]:
    yield BYTE_ORDER_MARK + _line(HIT_COLUMNS)
    for hit in hits:
        record = " | ".join(f"{it.name}: {it.value.text}" for it in hit.details)
        best = [(it.chapter, it.page, it.text) for it in hit.snippets[:1]] or [("", "", "")]
        work = hit.id, hit.title.text, hit.author, hit.date, year_of(hit.date), hit.lang, hit.url
        yield _line([*work, record, hit.passages, *best[0], f"{hit.score:.4f}"])


def occurrence_lines(occurrences: Iterable[Occurrence]) -> Iterator[str]:
    yield BYTE_ORDER_MARK + _line(OCCURRENCE_COLUMNS)
    for it in occurrences:
        cells = vars(it) | {"year": year_of(it.date)}
        yield _line(cells[name] for name in OCCURRENCE_COLUMNS)


def _line(cells: Iterable[object]) -> str:
    """Without its ending. An apostrophe keeps a cell from being run as a formula."""
    texts = ("" if cell is None else " ".join(str(cell).split()) for cell in cells)
    line = io.StringIO()
    csv.writer(line, lineterminator="").writerow(_FORMULA.sub(r"\1'", text) for text in texts)
    return line.getvalue()
