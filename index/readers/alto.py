"""ALTO, the layout and words that OCR found on scanned pages."""

from collections.abc import Iterator

from ..documents import Document
from .markup import Element, name_of
from .passages import PassageBuilder
from .source import Source

_RUNNING_HEADS = {"TopMargin", "BottomMargin"}


def read_alto(source: Source, root: Element) -> Iterator[Document]:
    builder = PassageBuilder(source.lang)
    lang = ""
    corrected = False
    for number, page in enumerate(root.iter("{*}Page"), 1):
        builder.page(page.get("PRINTED_IMG_NR") or page.get("PHYSICAL_IMG_NR") or str(number))
        for block in page.iter("{*}TextBlock"):
            if _RUNNING_HEADS.intersection(map(name_of, block.iterancestors())):
                continue
            lang = lang or block.get("LANG") or block.get("language") or ""
            for line in block.iter("{*}TextLine"):
                words: list[str] = []
                for part in line.iter("{*}String", "{*}HYP"):
                    kind, whole = part.get("SUBS_TYPE"), part.get("SUBS_CONTENT")
                    if name_of(part) == "HYP":
                        if words and not corrected:
                            words[-1] = words[-1].rstrip("-") + "\u00ad"
                    elif kind == "HypPart1" and whole:
                        words.append(whole)
                        corrected = True
                    else:
                        if not (kind == "HypPart2" and corrected):
                            words.append(part.get("CONTENT", ""))
                        corrected = False
                builder.write(" ".join(words) + "\n")
            if not builder.ends_midword():
                builder.paragraph()
    # A scanned book has blank pages, each in a file of its own; they are not errors.
    if passages := builder.finish():
        yield source.work("alto", passages, lang=lang)
    else:
        source.may_be_empty = True
