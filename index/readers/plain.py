"""Plain text, with a paragraph a line or wrapped."""

import re
from collections.abc import Iterator

from tvorba.files.scripts import fold, to_latin

from ..documents import Document
from .passages import PassageBuilder
from .source import Source

_CHAPTER_WORD = (
    "(?:glava|poglavlje|dio|deo|knjiga|kapitola|cast|diel|hlava|chapter|clan|clanak|clanok)"
)
_NUMBER = (
    r"(?:\d{1,3}|[ivxlc]{1,7}|(?:prv|drug|druh|trec|tret|cetvrt|stvrt|pet|piat|sest|siest|sedm"
    r"|siedm|osm|devet|deviat|deset|desiat|[a-z]+naest|[a-z]+nast|[a-z]+deset)(?:i|a|o|e|y|ia|ie))"
)
_ORDINAL = rf"(?:(?:dvadeset|trideset|dvadsiata|tridsiata) )?{_NUMBER}"
_HEADING = re.compile(
    rf"(?:{_CHAPTER_WORD} {_ORDINAL}|{_ORDINAL}\.? {_CHAPTER_WORD})(?:\.|\s*[.:–—-] .{{1,60}})?"
)
_ROMAN_NUMERAL = re.compile(r"[IVXL]{1,7}\.?")
_FINISHED = tuple('.!?…:"”“»«')
_MAX_TITLE_CHARACTERS = 100
# Longer lines than this were not wrapped by anyone.
_WIDEST_WRAP = 130


def is_heading(line: str) -> bool:
    """Whether a line reads like Glava prva, 3. kapitola or XIV."""
    return len(line) < 90 and bool(
        _ROMAN_NUMERAL.fullmatch(line) or _HEADING.fullmatch(fold(to_latin(line.lower())))
    )


def write_lines(builder: PassageBuilder, text: str) -> None:
    """Find the paragraphs and headings in lines of text. The last paragraph is left open."""
    lines = text.splitlines()
    widths = sorted(len(line.strip()) for line in lines if line.strip())
    width = widths[len(widths) * 9 // 10] if widths else 0
    for number, raw in enumerate(lines):
        line = raw.strip()
        if not line:
            if not builder.ends_midword():
                builder.paragraph()
        elif is_heading(line):
            builder.heading(line)
        else:
            following = lines[number + 1] if number + 1 < len(lines) else None
            builder.write(line + "\n")
            if following and not builder.ends_midword() and _ends_paragraph(line, following, width):
                builder.paragraph()


def _ends_paragraph(line: str, following: str, width: int) -> bool:
    if following.lstrip()[:1].islower():
        return False
    if width > _WIDEST_WRAP:
        return True
    opens = following.startswith(("\t", "  ", "- ", "– ", "— "))
    return line.endswith(_FINISHED) and (opens or len(line) < 0.8 * width)


def read_plain(source: Source) -> Iterator[Document]:
    text = source.text()
    if title := _title(text):
        text = text.replace(title, "", 1)
    builder = PassageBuilder(source.lang)
    # Form feeds are how pdftotext and OCR programs end a page.
    pages = text.split("\f")
    for number, page in enumerate(pages, 1):
        if len(pages) > 1:
            builder.page(str(number))
        write_lines(builder, page)
    yield source.work("text", builder.finish(), title=title)


def _title(text: str) -> str:
    """The first line, if it is short and stands alone."""
    first, gap, rest = [*text.lstrip()[:1000].split("\n", 2), "", ""][:3]
    first = first.strip()
    alone = not gap.strip() and rest.strip() and not first.endswith((".", ",", ":", "-"))
    return first if alone and len(first) <= _MAX_TITLE_CHARACTERS and not is_heading(first) else ""
