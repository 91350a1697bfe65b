"""Records with named fields: JSON, JSON Lines, CSV and TSV."""

import functools
import itertools
import json
from collections.abc import Iterable, Iterator, Mapping

from tvorba.files.tables import header_key, name_cells, parse_table

from ..documents import Document
from .passages import record_passages
from .source import Source

# Each field, and what else it is called; an earlier name wins.
FIELDS = {
    "id": ["_id", "docid", "identifier", "identifikator", "identifikátor", "oznaka", "signatura"],
    "title": ["naslov", "naziv", "názov", "titul", "nadpis", "headline", "name"],
    "text": ["body", "content", "contents", "fulltext", "tekst", "sadržaj", "obsah"],
    "abstract": ["description", "summary", "sažetak", "abstrakt", "opis", "popis", "anotácia"],
    "author": ["authors", "creator", "autor", "autori", "pisac"],
    "date": ["year", "published", "issued", "datum", "godina", "dátum", "rok"],
    "lang": ["language", "jezik", "jazyk"],
}
_FIELD_OF = {header_key(n): field for field, names in FIELDS.items() for n in (field, *names)}
_RANK = {name: rank for rank, name in enumerate(_FIELD_OF)}
_MAX_METADATA_CHARACTERS = 2000

Record = tuple[int | None, object]


def read_json(source: Source) -> Iterator[Document]:
    return _documents(source, "json", json_records(source))


def read_csv(source: Source) -> Iterator[Document]:
    rows = parse_table(source.lines, str(source.path))
    return _documents(source, "csv", name_cells(rows, FIELDS, str(source.path)))


def json_records(source: Source) -> Iterator[Record]:
    """(line, value) for each record, whether the file is one JSON value or has one a line."""
    lines = ((number, line) for number, line in enumerate(source.lines(), 1) if line.strip())
    top = list(itertools.islice(lines, 5))
    if not top:
        return
    opens_block = top[0][1].rstrip().endswith(("{", "[", ","))
    if len(top) == 1 or opens_block or not any(_is_object(line) for _, line in top):
        try:
            value = _parse(source.text())
        except ValueError as error:
            raise source.error(_cause(error), getattr(error, "lineno", None)) from error
        yield from ((None, record) for record in _unwrap(value))
        return
    for number, line in itertools.chain(top, lines):
        try:
            value = _parse(line)
        except ValueError as error:
            source.skip_record(_cause(error), number)
        else:
            yield number, value


def _parse(text: str) -> object:
    try:
        # Numbers stay as they are spelled: 1.10 may be an identifier.
        return json.loads(text, strict=False, parse_int=str, parse_float=str)
    except RecursionError:
        raise ValueError("nested too deeply") from None


def _cause(error: ValueError) -> str:
    if isinstance(error, json.JSONDecodeError):
        return f"not valid JSON ({error.msg.removesuffix(' at')} at column {error.colno})"
    return f"not valid JSON ({error})"


def _is_object(line: str) -> bool:
    try:
        return isinstance(_parse(line), dict)
    except ValueError:
        return False


def _unwrap(value: object, depth: int = 3) -> list[object]:
    """The records in a list, in an envelope such as {"docs": [...]}, or the one record."""
    if isinstance(value, list):
        return value
    if isinstance(value, dict) and depth and "text" not in map(_field, value):
        for inner in value.values():
            found = _unwrap(inner, depth - 1) if isinstance(inner, list | dict) else []
            first = found[0] if found else None
            if first is not inner and isinstance(first, dict):
                inner_fields = set(map(_field, first))
                if "text" in inner_fields or (
                    "title" in inner_fields and "title" not in map(_field, value)
                ):
                    return found
    return [value]


@functools.lru_cache(maxsize=1024)
def _key(name: str) -> str:
    return header_key(name.lower().removeprefix("dc.").removeprefix("dc:"))


def _field(name: str) -> str | None:
    return _FIELD_OF.get(_key(name))


def as_text(value: object, separator: str = "; ", depth: int = 4) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list) and depth:
        return separator.join(filter(None, (as_text(v, separator, depth - 1) for v in value)))
    return ""


def _documents(source: Source, format: str, records: Iterable[Record]) -> Iterator[Document]:
    for number, (line, record) in enumerate(records, 1):
        which = "the record" if line else f"record {number}"
        if not isinstance(record, dict):
            source.skip_record(f"{which} is not an object with a title or a text", line)
            continue
        fields, others = _sort_fields(record)
        if not fields.keys() & {"title", "text", "abstract"}:
            if not set(map(_field, record)) & {"title", "text", "abstract"}:
                cause = f"{which} has no title or text, only: {', '.join(record)[:200]}"
                if number == 1 and format == "csv":
                    raise source.error(cause, line)
                source.skip_record(cause, line)
                continue
            if format == "csv" and not others:
                source.skip_record("the row has no title or text", line)
                continue
        # A catalogue row has no text but its other columns: subjects, publisher, notes.
        body = fields.pop("text", "") or "\n".join(others.values())
        text = "\n".join(filter(None, (fields.pop("abstract", ""), body)))
        yield source.document(
            format,
            record_passages(text, source.lang),
            number=number,
            metadata={k: v for k, v in others.items() if len(v) <= _MAX_METADATA_CHARACTERS},
            **fields,
        )


def _sort_fields(record: Mapping[str, object]) -> tuple[dict[str, str], dict[str, str]]:
    """The known fields under their own names, and the rest."""
    nested = record.get("metadata")
    if isinstance(nested, dict):
        record = nested | {name: value for name, value in record.items() if name != "metadata"}
    fields: dict[str, str] = {}
    others: dict[str, str] = {}
    for name in sorted(record, key=lambda name: (_RANK.get(_key(name), len(_RANK)), name != "_id")):
        field = _field(name)
        text = as_text(record[name], "\n" if field in ("text", "abstract") else "; ")
        if not text.strip():
            continue
        if field and field not in fields:
            fields[field] = text
        else:
            others[name] = text
    return fields, others
