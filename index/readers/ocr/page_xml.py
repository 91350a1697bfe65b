"""PAGE, which Transkribus, eScriptorium and OCR-D write."""

import re
from collections.abc import Iterator

from ..markup import Element
from .pages import Block, Page

_NOT_TEXT = {"header", "footer", "page-number", "catch-word", "signature-mark"}
# Transkribus names a region's type here alone.
_CUSTOM_TYPE = re.compile(r"structure\s*\{[^}]*type:\s*([\w-]+)")
_REGIONS = ("{*}TextRegion", "{*}TableCell")


def page_xml_pages(root: Element) -> Iterator[Page]:
    for page in root.iter("{*}Page"):
        order = {id: rank for rank, id in enumerate(_reading_order(page.find("{*}ReadingOrder")))}
        placed, printed = [], ""
        for region in page.iter(*_REGIONS):
            custom = _CUSTOM_TYPE.search(region.get("custom", ""))
            kind = region.get("type") or (custom[1] if custom else "")
            if kind == "page-number":
                printed = printed or " ".join(_lines(region)).strip(" ()[]-–—.")
            if kind not in _NOT_TEXT:
                ids = tuple(it.get("id", "") for it in (region, *region.iterancestors()))
                rank = next((order[id] for id in ids if id in order), len(order))
                placed.append((rank, Block(_lines(region), kind, ids)))
        languages = (it.get("primaryLanguage") for it in page.iter())
        blocks = [block for _, block in sorted(placed, key=lambda it: it[0])]
        yield Page(blocks, printed, lang=next(filter(None, languages), ""))


def _reading_order(group: Element | None) -> Iterator[str]:
    for member in sorted(() if group is None else group, key=_index):
        if id := member.get("regionRef"):
            yield id
        yield from _reading_order(member)


def _index(element: Element) -> int:
    index = element.get("index", "")
    return int(index) if index.isdecimal() and len(index) < 10 else 0


def _lines(region: Element) -> list[str]:
    """The text is there once for each level: region, line and word. One is enough."""
    lines = [
        _text(line) or " ".join(map(_text, line.iterchildren("{*}Word")))
        for line in region.iterchildren("{*}TextLine")
    ]
    has_parts = next(region.iterdescendants(*_REGIONS), None) is not None
    return lines if any(map(str.strip, lines)) or has_parts else _text(region).split("\n")


def _text(element: Element) -> str:
    """Of several readings, the one with the lowest index is the preferred."""
    readings = sorted(element.iterchildren("{*}TextEquiv"), key=_index)
    return "".join(reading.findtext("{*}Unicode") or "" for reading in readings[:1])
