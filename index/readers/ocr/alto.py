"""ALTO."""

from collections.abc import Iterator

from ..markup import Element, name_of
from .pages import Block, Page

_RUNNING_HEADS = {"TopMargin", "BottomMargin"}
_MARKS = set("-⸗¬.,;:!?")
# As a share of the word's height; a space is wider.
_TOUCHING = 0.2


def alto_pages(root: Element) -> Iterator[Page]:
    for page in root.iter("{*}Page"):
        blocks, lang = [], page.get("LANG", "")
        for block in page.iter("{*}TextBlock"):
            outer = list(block.iterancestors())
            if _RUNNING_HEADS.isdisjoint(map(name_of, outer)):
                lang = lang or block.get("LANG") or block.get("language") or ""
                ids = tuple(it.get("ID", "") for it in (block, *outer))
                blocks.append(Block(list(map(_line, block.iter("{*}TextLine"))), ids=ids))
        yield Page(blocks, page.get("PRINTED_IMG_NR", ""), page.get("PHYSICAL_IMG_NR", ""), lang)


def _line(line: Element) -> str:
    """A split word that OCR has put together stands where it starts."""
    words: list[str] = []
    is_whole = False
    for part in line.iter("{*}String", "{*}HYP"):
        kind, whole = part.get("SUBS_TYPE"), part.get("SUBS_CONTENT")
        if name_of(part) == "HYP":
            if words and not is_whole:
                words[-1] = words[-1].rstrip("-") + "\u00ad"
        elif kind == "HypPart1" and whole:
            words.append(whole)
        elif words and _is_attached_mark(part):
            words[-1] += part.get("CONTENT", "")
        elif kind != "HypPart2" or not (whole or _follows_whole_word(line)):
            words.append(part.get("CONTENT", ""))
        is_whole = kind == "HypPart1" and bool(whole)
    return " ".join(words)


def _is_attached_mark(string: Element) -> bool:
    """Some programs box a hyphen or a comma on its own. Unlike a dash, it touches its word."""
    before = string.getprevious()
    if string.get("CONTENT") not in _MARKS or before is None or name_of(before) != "String":
        return False
    try:
        end = float(before.get("HPOS", "")) + float(before.get("WIDTH", ""))
        return float(string.get("HPOS", "")) - end < _TOUCHING * float(before.get("HEIGHT", ""))
    except ValueError:
        return False


def _follows_whole_word(line: Element) -> bool:
    before = line.xpath("preceding::*[local-name() = 'String'][1]/@SUBS_CONTENT")
    return bool(before)
