"""METS: one work from its description, its structure and a file of OCR for each page."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

from tvorba.files.errors import InputError

from ...documents import Document
from ..catalogues import mods
from ..catalogues.dublin_core import read_dublin_core
from ..catalogues.marc import read_marcxml
from ..html import parse_html
from ..markup import Element, attribute, find_all, heed_declaration, parse_xml, root_name
from ..passages import record_passages
from ..source import Source
from .alto import alto_pages
from .hocr import hocr_pages, is_hocr
from .page_xml import page_xml_pages
from .pages import Block, Page, PageWriter

# Of several files for one page, the first of these kinds is read. PAGE marks running heads best.
_KINDS = ("PcGts", "alto", "html", "text")
_TEXT_FILE = re.compile(r"xml|html|hocr|alto|text/|\.txt|fulltext", re.IGNORECASE)
_PICTURE = re.compile(r"image/|pdf|\.(?:tiff?|jpe?g|jp2|png|gif)\b", re.IGNORECASE)
_ADDRESS = re.compile(r"[a-z][a-z\d+.-]*:", re.IGNORECASE)
_DESCRIBED = ("title", "author", "date", "lang", "metadata", "url", "nonfiling")


class _File(NamedTuple):
    """`path` is None if the file is not inside the METS file's folder."""

    href: str
    path: Path | None
    may_be_text: bool
    group: Element | None = None


def read_mets(source: Source) -> Iterator[Document]:
    mets = _Mets(source)
    chapters = mets.chapters()
    writer = PageWriter(source.lang, headings=not chapters)
    lost: list[str] = []
    read: set[Path] = set()
    order = 0
    for division, files in mets.pages:
        starts = {k: v for key in mets.keys(division) for k, v in chapters.pop(key, {}).items()}
        is_shared = any(file.path in read for file in files)
        try:
            pages = mets.read_page(files, read)
        except InputError as error:
            lost.append(str(error))
            pages = []
        given = division.get("ORDERLABEL", "").strip(" -") if len(pages) < 2 else ""
        # A page without text still has its number, unless its text came with an earlier page.
        for page in pages or ([] if is_shared else [Page([])]):
            order += 1
            writer.write(page, given or page.printed or str(order), starts)
            starts = {}
    if lost:
        source.skip_record(f"{len(lost)} of its {len(mets.pages)} pages cannot be read: {lost[0]}")
    fields, notes = mets.description()
    passages = writer.builder.finish()
    if not passages and not fields["title"]:
        raise source.error("a METS file with neither a title nor any OCR inside its folder")
    if passages:
        fields["metadata"]["notes"] = "; ".join(notes)
    # Nearly every such file is called mets.xml, in a folder named for the work.
    name = source.path.absolute().parent.name if source.name.lower() == "mets" else ""
    fields |= {"title": fields["title"] or name, "lang": fields.get("lang") or writer.lang}
    passages = passages or record_passages("\n".join(notes))
    yield source.document("mets", passages, id=mets.root.get("OBJID", ""), **fields)


def mets_parts(source: Source) -> list[Path]:
    """The files that are read with this one, or that are other copies of the same work."""
    mets = _Mets(source)
    parts = list(map(mets.locate, find_all(mets.root, "dmdSec", "mdRef")))
    if any(mets.kind(file) for _, files in mets.pages for file in files):
        # A text that no page points at is left to be read on its own.
        parts += (file for _, files in mets.pages for file in files)
        parts += (file for file in mets.files.values() if not file.may_be_text)
    return list(dict.fromkeys(file.path for file in parts if file.path))


class _Mets:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._folder = Path(os.path.realpath(source.path.parent))
        self.root = parse_xml(source)
        self.files = {it.get("ID", ""): self._file(it) for it in self.root.iter("{*}file")}
        self._descriptions = {it.get("ID"): it for it in self.root.iter("{*}dmdSec")}
        maps = list(self.root.iter("{*}structMap"))
        self._logical = [it for it in maps if it.get("TYPE", "").lower() == "logical"][:1]
        physical = [it for it in maps if it.get("TYPE", "").lower() == "physical"]
        self._physical = (physical or [it for it in maps if it not in self._logical] or maps)[:1]
        self.pages = [
            (division, [self.files[id] for id in _file_ids(division) if id in self.files])
            for it in self._physical
            for division in _pages(it)
        ]
        # With no map of the pages, the files stand in their order.
        self.pages = self.pages or [
            (it, [self.files[it.get("ID", "")]]) for it in self.root.iter("{*}file")
        ]

    def _file(self, file: Element) -> _File:
        group = file.getparent()
        hints = f"{file.get('MIMETYPE', '')} {'' if group is None else group.get('USE', '')}"
        places = [self.locate(it, hints) for it in file.iterchildren("{*}FLocat")]
        found = min(places, key=lambda it: it.path is None, default=_File("", None, False))
        return found._replace(group=group)

    def locate(self, reference: Element, hints: str = "") -> _File:
        """No address is fetched, and neither .. nor a link may lead out of the folder."""
        href = attribute(reference, "href") or reference.get("LOCREF", "")
        name = re.sub(r"^file:(?://)?", "", href.strip().replace("\\", "/"), flags=re.IGNORECASE)
        hints = f"{hints} {name[-12:]}"
        may_be_text = bool(_TEXT_FILE.search(hints)) and not _PICTURE.search(hints)
        for spelling in () if _ADDRESS.match(name) else (name, unquote(name).replace("\0", "")):
            path = os.path.realpath(self._folder / spelling)
            if Path(path).is_relative_to(self._folder) and os.path.isfile(path):  # noqa: PTH113
                return _File(href, Path(path), may_be_text)
        return _File(href, None, may_be_text)

    def kind(self, file: _File) -> str:
        """Which kind of OCR the file is, if any."""
        if not file.path or not file.may_be_text:
            return ""
        if file.path.suffix.lower() == ".txt":
            return "text"
        part = self._source.part(file.path)
        name = root_name(part)
        if name.lower() == "html" or file.path.suffix.lower() == ".hocr":
            return "html" if "ocr" in part.head_text else ""
        return name if name in ("PcGts", "alto") else ""

    def read_page(self, files: list[_File], read: set[Path]) -> list[Page]:
        """The text of one page. Several pages may point into one file, which is `read` once."""
        # Files of one group follow one another, and those of another say the same again.
        found: dict[tuple[str, object], list[Path]] = defaultdict(list)
        for file in files:
            if (kind := self.kind(file)) and file.path:
                found[kind, file.group].append(file.path)
        for (kind, _), paths in sorted(found.items(), key=lambda it: _KINDS.index(it[0][0])):
            unread = [path for path in dict.fromkeys(paths) if path not in read]
            if not unread:
                return []
            read.update(unread)
            pages = [page for path in unread for page in _read_ocr(self._source.part(path), kind)]
            # A workflow keeps the files of its earlier steps, with layout but no text.
            if any(line.strip() for page in pages for it in page.blocks for line in it.lines):
                return pages
        for file in () if found else files:
            if file.may_be_text and not file.path:
                raise InputError(f"{file.href[:200]!r} is not a file inside the METS file's folder")
            if file.may_be_text and file.path and not root_name(self._source.part(file.path)):
                raise InputError(f"{file.href[:200]!r} is not ALTO, PAGE or hOCR")
        return []

    def keys(self, page: Element) -> list[str]:
        """The ids by which a chapter may name this page: its own and its files'."""
        return [page.get("ID", ""), *_file_ids(page)]

    def chapters(self) -> dict[str, dict[str, str]]:
        """For the id of a page or file, the chapters that start there, by their first block."""
        rank = {key: n for n, (page, _) in enumerate(self.pages) for key in self.keys(page) if key}
        linked = defaultdict(list)
        for link in self.root.iter("{*}smLink"):
            linked[attribute(link, "from")].append((attribute(link, "to"), ""))
        chapters: dict[str, dict[str, str]] = defaultdict(dict)
        pages = {page for page, _ in self.pages if page.get("TYPE", "").lower() == "page"}
        tops = self._work_divisions()
        for division in (d for it in self._logical or self._physical for d in it.iter("{*}div")):
            label = division.get("LABEL") or self._title(division)
            if not label or division in tops or division in pages:
                continue
            pointers = division.iter("{*}fptr", "{*}area")
            starts = [(it.get("FILEID", ""), it.get("BEGIN", "")) for it in pointers]
            starts = [it for it in starts + linked[division.get("ID", "")] if it[0] in rank]
            if starts and (self._logical or division.find("{*}div") is not None):
                key, block = min(starts, key=lambda it: (rank[it[0]], not it[1]))
                chapters[key][block] = label
        return chapters

    def _work_divisions(self) -> list[Element]:
        """The work itself, and above it any series or journal that is another file's business."""
        divisions: list[Element] = []
        for structure in self._logical + self._physical:
            division = structure.find("{*}div")
            above = []
            while division is not None:
                above.append(division)
                division = division.find("{*}div") if _is_elsewhere(division) else None
            divisions += reversed(above)
        return divisions

    def _sections(self, division: Element) -> list[Element]:
        ids = (division.get("DMDID") or division.get("MDID", "")).split()
        return [self._descriptions[id] for id in ids if id in self._descriptions]

    def _title(self, division: Element) -> str:
        records = (it for section in self._sections(division) for it in section.iter("{*}mods"))
        return next(map(mods.title, records), "")

    def description(self) -> tuple[dict[str, Any], list[str]]:
        """The work's fields and notes. What its own record lacks, a record above it may have."""
        divisions = self._work_divisions()
        sections = [section for it in divisions for section in self._sections(it)]
        fields: dict[str, Any] = {"title": "", "metadata": {}}
        notes: list[str] = []
        for section in sections or list(self._descriptions.values())[:1]:
            found, own_notes = self._describe(section)
            metadata = {name: value for name, value in found.pop("metadata", {}).items() if value}
            fields["metadata"] = metadata | fields["metadata"]
            fields |= {name: value for name, value in found.items() if not fields.get(name)}
            notes = notes or own_notes
        labels = (it.get("LABEL", "") for it in (self.root, *divisions))
        # An issue of a journal often has no title of its own, only its host's.
        titles = (fields["title"], fields["metadata"].get("host", ""), *labels)
        return fields | {"title": next(filter(None, titles), "")}, notes

    def _describe(self, section: Element) -> tuple[dict[str, Any], list[str]]:
        if (reference := section.find("{*}mdRef")) is not None:
            file = self.locate(reference)
            if file.path and root_name(part := self._source.part(file.path)):
                section = parse_xml(part)
            elif section.find("{*}mdWrap") is None:
                self._source.doubt(f"its description {file.href[:200]!r} is not in its folder")
        if (record := next(section.iter("{*}mods"), None)) is not None:
            return mods.describe(record), mods.notes(record)
        read = read_marcxml if find_all(section, "datafield") else read_dublin_core
        if document := read(self._source, section, 1, "", ""):
            fields = {name: getattr(document, name) for name in _DESCRIBED}
            shown = {document.author, *document.metadata.values()}
            return fields, [line for line in document.text.split("\n") if line not in shown]
        return {}, []


def _is_elsewhere(division: Element) -> bool:
    kinds = ("periodical", "newspaper", "multivolume_work", "year", "month", "day")
    return division.find("{*}mptr") is not None or division.get("TYPE", "").lower() in kinds


def _file_ids(division: Element) -> list[str]:
    pointers = (it for fptr in division.iterchildren("{*}fptr") for it in fptr.iter())
    return [id for it in pointers if (id := it.get("FILEID"))]


def _pages(division: Element) -> Iterator[Element]:
    """The innermost divisions that point at files, in order. A page may have areas under it."""
    inner = list(division.iterchildren("{*}div"))
    if all(it.get("ORDER", "").isdecimal() for it in inner):
        inner.sort(key=lambda it: it.get("ORDER", "").zfill(12))
    is_page = division.get("TYPE", "").lower() == "page" and _file_ids(division)
    below = [] if is_page else [page for it in inner for page in _pages(it)]
    yield from below or ([division] if _file_ids(division) else [])


def _read_ocr(part: Source, kind: str) -> Iterator[Page]:
    if kind == "text":
        yield Page([Block(block.split("\n")) for block in re.split(r"\n\s*\n", part.text())])
    elif kind == "html":
        heed_declaration(part)
        if not is_hocr(root := parse_html(part, part.text())):
            raise part.error("HTML, but not hOCR")
        yield from hocr_pages(root)
    else:
        yield from (alto_pages if kind == "alto" else page_xml_pages)(parse_xml(part))
