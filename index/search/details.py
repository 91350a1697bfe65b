"""A work's record as it is shown, with the words that matched in it."""

from collections.abc import Iterable, Mapping

from ..results import Detail, Snippet


def details(metadata: Mapping[str, str], record: Snippet) -> tuple[Detail, ...]:
    """`record` is the work's `Document.record`, highlighted. Its lines give the order."""
    lines = dict(_lines(record))
    places = {text: place for place, text in enumerate(lines)}
    values = [(name, " ".join(str(value).split())) for name, value in metadata.items()]
    values.sort(key=lambda it: places.get(it[1], len(places)))
    return tuple(Detail(name, Snippet(it, lines.get(it, ()))) for name, it in values if it)


def _lines(record: Snippet) -> Iterable[tuple[str, tuple[tuple[int, int], ...]]]:
    at = 0
    for line in record.text.split("\n"):
        inside = (it for it in record.highlights if at <= it[0] and it[1] <= at + len(line))
        yield line, tuple((start - at, end - at) for start, end in inside)
        at += len(line) + 1
