"""A scanned page, whichever format it came in, and how pages become running text."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ...documents import Document
from ..passages import PassageBuilder
from ..source import Source

# Transcriptions of old print keep its long s, its small e for an umlaut, and its double hyphen.
_OLD_PRINT = str.maketrans({"ſ": "s", "\u0364": "\u0308", "⸗": "-"})
_LOOSE_HYPHEN = re.compile(r"(?<=[^\W\d_]) ([¬\u00ad])$")


class Block(NamedTuple):
    """A paragraph, a "heading" or a "drop-capital". METS may point at it by any of its `ids`."""

    lines: list[str]
    kind: str = ""
    ids: tuple[str, ...] = ()


class Page(NamedTuple):
    """`printed` is the number on the page, and `number` the scan's."""

    blocks: list[Block]
    printed: str = ""
    number: str = ""
    lang: str = ""


class PageWriter:
    """With `headings`, the pages' own headings start chapters."""

    def __init__(self, lang: str | None, headings: bool = True) -> None:
        self.builder = PassageBuilder(lang)
        self.lang = ""
        self._headings = headings

    def write(self, page: Page, label: str, chapters: Mapping[str, str]) -> None:
        """`chapters` maps a block's id, or "" for the top of the page, to the one that starts."""
        builder, waiting = self.builder, dict(chapters)
        self.lang = self.lang or page.lang
        blocks = [block for block in page.blocks if any(map(str.strip, block.lines))]
        # A word or a sentence may run on from the page before.
        runs_on = blocks and "".join(blocks[0].lines).lstrip()[0].islower()
        if blocks and not runs_on and not builder.ends_midword():
            builder.paragraph()
        placed = {id for block in blocks for id in block.ids if id}
        for id in [id for id in waiting if id not in placed][-1:]:
            builder.section(waiting[id])
        builder.page(label)
        capital = ""
        for number, block in enumerate(blocks):
            lines = (_LOOSE_HYPHEN.sub(r"\1", line.strip()) for line in block.lines)
            text = capital + "\n".join(filter(None, lines)).translate(_OLD_PRINT)
            text = unicodedata.normalize("NFC", text)
            capital = text if block.kind == "drop-capital" and number + 1 < len(blocks) else ""
            if number and not builder.ends_midword():
                builder.paragraph()
            for id in placed.intersection(block.ids).intersection(waiting):
                builder.section(waiting.pop(id))
            if block.kind == "heading" and self._headings:
                builder.heading(text)
            elif not capital:
                builder.write(text + "\n")


def read_pages(
    source: Source, format: str, pages: Iterable[Page], **fields: str
) -> Iterator[Document]:
    """A file of pages that no METS file describes."""
    writer = PageWriter(source.lang)
    for number, page in enumerate(pages, 1):
        writer.write(page, page.printed or page.number or str(number), {})
    if passages := writer.builder.finish():
        yield source.work(format, passages, **fields | {"lang": fields.get("lang") or writer.lang})
    else:
        # A scanned book has blank pages, each in a file of its own; they are not errors.
        source.leave_out("blank pages")
