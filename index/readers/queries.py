"""A file of queries: JSON Lines, JSON, a table, or one query a line."""

from collections.abc import Iterator
from pathlib import Path

from tvorba.files.tables import header_key, name_cells, parse_table

from .passages import tidy
from .records import as_text, json_records
from .source import Source

_COLUMNS = {
    "id": ["qid", "query_id", "number", "broj", "číslo"],
    "text": ["query", "question", "upit", "tekst", "dopyt", "dotaz", "title"],
}
_KEYS = {field: [header_key(n) for n in (field, *names)] for field, names in _COLUMNS.items()}


def read_queries(
    path: Path | str, lang: str | None = None, encoding: str | None = None
) -> Iterator[tuple[str, str]]:
    """(id, text) for each query. A query that has no id gets its number."""
    source = Source(Path(path), lang, encoding, None)
    for number, (line, record) in enumerate(_records(source), 1):
        if isinstance(record, str):
            record = {"text": record}
        cells = {header_key(k): v for k, v in record.items()} if isinstance(record, dict) else {}
        id, text = (next((as_text(cells[k]) for k in _KEYS[f] if k in cells), None) for f in _KEYS)
        if text is None:
            raise source.error(f"query {number} has no field called text or query", line)
        yield tidy(id or "") or str(number), tidy(text)


def _records(source: Source) -> Iterator[tuple[int | None, object]]:
    suffixes = {suffix.lower() for suffix in source.path.suffixes}
    first = next((line.strip() for line in source.lines() if line.strip()), "")
    if suffixes & {".json", ".jsonl", ".ndjson"} or first.startswith(("{", "[")):
        yield from json_records(source)
    elif suffixes & {".csv", ".tsv"} or "\t" in first:
        rows = list(parse_table(source.lines, str(source.path)))
        if any(header_key(cell) in _KEYS["text"] for row in rows[:5] for cell in row.cells):
            yield from name_cells(rows, _COLUMNS, str(source.path))
            return
        for line, cells in rows:
            if len(cells) > 2:
                raise source.error("expected an id and a query, or a header row", line)
            yield line, dict(zip(("text", "id"), reversed(cells), strict=False))
    else:
        yield from ((n, line) for n, line in enumerate(source.lines(), 1) if line.strip())
