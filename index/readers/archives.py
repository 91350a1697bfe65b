"""EPUB and DOCX, which are ZIP archives of XML. Nothing is unpacked to disk."""

import contextlib
import lzma
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from urllib.parse import unquote

from tvorba.files.encodings import detect_encoding, marked_encoding
from tvorba.files.reading import MAX_WHOLE_FILE_BYTES, MB, check_compression

from ..documents import Document
from .html import parse_html, write_html
from .markup import Element, attribute, find_all, first_text, name_of, parse_xml, texts
from .passages import PassageBuilder
from .source import Source

MAX_MEMBERS = 50_000

_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    NotImplementedError,
    UnicodeError,
)
_HEADING_STYLE = re.compile(r"heading ?[1-3]", re.IGNORECASE)
_WORD_CHARACTERS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}


class _Archive:
    def __init__(self, source: Source, members: zipfile.ZipFile):
        self._source = source
        self._zip = members
        self._packed = self._unpacked = 0
        self.names = set(members.namelist())
        if len(self.names) > MAX_MEMBERS:
            raise source.error(f"an archive of more than {MAX_MEMBERS:,} files")

    def read(self, name: str) -> bytes:
        if name not in self.names:
            raise self._source.error(f"the archive lacks {name!r}")
        info = self._zip.getinfo(name)
        if info.flag_bits & 1:
            raise self._source.error("protected by a password")
        self._packed += info.compress_size
        self._unpacked += info.file_size
        if self._unpacked > MAX_WHOLE_FILE_BYTES:
            raise self._source.error(f"its text unpacks to over {MAX_WHOLE_FILE_BYTES // MB} MB")
        check_compression(self._source.path, self._packed, self._unpacked)
        with self._zip.open(info) as member:
            return member.read(info.file_size)

    def check_sizes(self) -> None:
        for info in self._zip.infolist():
            check_compression(self._source.path, info.compress_size, info.file_size)
            # Sheets are streamed, and the rest is held in memory.
            if info.file_size > MAX_WHOLE_FILE_BYTES and "/worksheets/" not in info.filename:
                raise self._source.error(
                    f"its text unpacks to over {MAX_WHOLE_FILE_BYTES // MB} MB"
                )

    def xml(self, name: str) -> Element:
        return parse_xml(self._source, self.read(name), name)


@contextlib.contextmanager
def _open(source: Source, kind: str) -> Iterator[_Archive]:
    try:
        with source.open() as stream, zipfile.ZipFile(stream) as members:
            yield _Archive(source, members)
    except _DAMAGE as error:
        raise source.error(f"not {kind} file, or a damaged one ({error})") from error


def check_archive(source: Source, kind: str) -> None:
    """Apply the limits to an archive that a library will read."""
    with _open(source, kind) as archive:
        archive.check_sizes()


def read_epub(source: Source) -> Iterator[Document]:
    with _open(source, "an EPUB") as archive:
        roots = find_all(archive.xml("META-INF/container.xml"), "rootfile")
        path = roots[0].get("full-path", "") if roots else "content.opf"
        package = archive.xml(path)
        items = {item.get("id"): item for item in find_all(package, "manifest", "item")}
        locked = set()
        if "META-INF/encryption.xml" in archive.names:
            references = find_all(archive.xml("META-INF/encryption.xml"), "CipherReference")
            locked = {unquote(reference.get("URI", "")) for reference in references}
        builder = PassageBuilder(source.lang)
        for reference in find_all(package, "spine", "itemref"):
            item = items.get(reference.get("idref"))
            if item is None or "html" not in item.get("media-type", "html"):
                continue
            href = unquote(item.get("href", "").partition("#")[0])
            name = posixpath.normpath(posixpath.join(posixpath.dirname(path), href))
            if name in locked:
                raise source.error("its text is encrypted (DRM)")
            builder.section()
            write_html(builder, parse_html(source, _xhtml(source, archive.read(name), name)))
    for date in find_all(package, "date"):
        if attribute(date, "event") in ("conversion", "modification"):
            date.clear()
    fields = _described(package, "date")
    metadata = {"subject": fields["subject"]} | {
        name: "; ".join(texts(find_all(package, name))) for name in ("publisher", "identifier")
    }
    yield source.work("epub", builder.finish(), metadata=metadata, **fields)


def _xhtml(source: Source, data: bytes, name: str) -> str:
    encoding = marked_encoding(data[:4096]) or detect_encoding([data], source.spellings)
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        raise source.error(f"{name} is not valid {encoding}") from error


def _described(metadata: Element, date: str) -> dict[str, str]:
    return {
        "title": first_text(metadata, "title"),
        "author": "; ".join(texts(find_all(metadata, "creator"))),
        "date": first_text(metadata, date).partition("T")[0],
        "lang": first_text(metadata, "language"),
        "subject": "; ".join(texts(find_all(metadata, "subject"))),
    }


def read_docx(source: Source) -> Iterator[Document]:
    builder = PassageBuilder(source.lang)
    with _open(source, "a DOCX") as archive:
        fields = {"title": ""}
        if "docProps/core.xml" in archive.names:
            fields = _described(archive.xml("docProps/core.xml"), "created")
        styles = _style_names(archive)
        main = (
            "word/document2.xml" if "word/document2.xml" in archive.names else "word/document.xml"
        )
        notes = sorted(archive.names & {"word/footnotes.xml", "word/endnotes.xml"})
        for part in (main, *notes):
            builder.section()
            root = archive.xml(part)
            # Text boxes are stored twice, and moved text is also kept where it was.
            for copy in list(root.iter("{*}Fallback", "{*}moveFrom")):
                copy.clear()
            for paragraph in root.iter("{*}p"):
                chosen = paragraph.find("{*}pPr/{*}pStyle")
                style = "" if chosen is None else attribute(chosen, "val")
                style = styles.get(style, style)
                text = "".join(_word_text(paragraph))
                if style.lower() == "title":
                    fields["title"] = fields["title"] or text
                if _HEADING_STYLE.fullmatch(style):
                    builder.heading(text)
                else:
                    builder.paragraph(text)
    yield source.work("docx", builder.finish(), **fields)


def _style_names(archive: _Archive) -> dict[str, str]:
    """Word translates a style's id (Naslov1, Nadpis1) but keeps its English name."""
    if "word/styles.xml" not in archive.names:
        return {}
    return {
        attribute(style, "styleId"): attribute(name, "val")
        for style in archive.xml("word/styles.xml").iter("{*}style")
        for name in style.iterchildren("{*}name")
    }


def _word_text(element: Element) -> Iterator[str]:
    for child in element:
        name = name_of(child)
        if name == "t":
            yield child.text or ""
        elif name in _WORD_CHARACTERS:
            yield _WORD_CHARACTERS[name]
        elif name not in ("p", "pPr"):
            yield from _word_text(child)
