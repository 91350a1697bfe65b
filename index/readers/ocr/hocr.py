"""hOCR, which is HTML whose classes mark pages, paragraphs and lines."""

import itertools
import re
from collections.abc import Iterator

from ..markup import Element, text_of
from .pages import Block, Page

# Tesseract gives lines the last three too, by where they stand.
_LINES = {"ocr_line", "ocrx_line", "ocr_header", "ocr_caption", "ocr_textfloat"}
_PAGE_INDEX = re.compile(r"\bppageno\s+(\d{1,9})")
_PRINTED = re.compile(r"""\blpageno\s+["']?([^;"']+)""")
_PAGE_NUMBER = re.compile(r"[-–—(\[ ]*(\d{1,4})[-–—)\] ]*")


def hocr_pages(root: Element) -> Iterator[Page]:
    for page in _having(root, {"ocr_page"}):
        lines = [it for it in _having(page, _LINES) if len(_having(it, _LINES)) == 1]
        blocks = [
            Block(list(map(_line, group)))
            for _, group in itertools.groupby(lines, lambda line: line.getparent())
        ] or [Block([_line(it)]) for it in _having(page, {"ocr_par"}) or [page]]
        printed = _PRINTED.search(page.get("title", ""))
        for edge in (0, -1):
            if len(blocks) > 1 and not printed:
                printed = _PAGE_NUMBER.fullmatch(" ".join(blocks[edge].lines))
                if printed:
                    del blocks[edge]
        index = _PAGE_INDEX.search(page.get("title", ""))
        number = str(int(index[1]) + 1) if index else ""
        languages = (it.get("lang") for it in page.iter())
        yield Page(blocks, printed[1] if printed else "", number, next(filter(None, languages), ""))


def is_hocr(root: Element) -> bool:
    return bool(root.xpath("//*[contains(concat(' ', @class, ' '), ' ocr_page ')]"))


def _having(element: Element, classes: set[str]) -> list[Element]:
    return [it for it in element.iter() if not classes.isdisjoint(it.get("class", "").split())]


def _line(line: Element) -> str:
    words = _having(line, {"ocrx_word"})
    return " ".join(map(_word, words)) if words else text_of(line)


def _word(word: Element) -> str:
    """A word may hold each letter in an element of its own, and rejected readings in `del`."""
    parts = word.xpath(".//text()[not(ancestor::del)]")
    return "".join(str(part).strip() for part in parts)
