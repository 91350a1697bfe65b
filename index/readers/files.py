"""Finds the files under some paths, and hands each to the reader of its format."""

import dataclasses
import importlib
import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from tvorba.files.encodings import check_encoding, marked_encoding
from tvorba.files.errors import InputError

from ..documents import Document
from .source import OnError, Source

# The readers are imported when a file needs them, as module.function.
_READERS = {
    suffix: reader
    for reader, suffixes in {
        "plain.read_plain": ".txt .text",
        "markdown.read_markdown": ".md .markdown",
        "html.read_html": ".html .htm .xhtml",
        "xml.read_xml": ".xml .tei .alto .marcxml .rdf .oai",
        "archives.read_epub": ".epub",
        "archives.read_docx": ".docx",
        "pdf.read_pdf": ".pdf",
        "records.read_csv": ".csv .tsv .tab",
        "records.read_json": ".json .jsonl .ndjson",
    }.items()
    for suffix in suffixes.split()
}
# Documents whose absence from the index would surprise, unlike that of a scan or a style sheet.
_UNREADABLE = {
    **dict.fromkeys((".doc", ".rtf", ".odt"), "save it as DOCX"),
    **dict.fromkeys((".xls", ".xlsx", ".ods"), "save it as CSV"),
    **dict.fromkeys((".mobi", ".azw3"), "convert it to EPUB"),
    **dict.fromkeys((".djvu",), "convert it to PDF"),
    **dict.fromkeys((".mrc",), "convert it to MARCXML"),
    **dict.fromkeys((".zip", ".tar", ".tgz", ".7z", ".rar"), "unpack it"),
}
_SIGNATURES = {
    r"%PDF-": ".pdf",
    r"PK.{28}mimetype": ".epub",
    r"PK\x03\x04.*(?:word/|\[Content_Types\])": ".docx",
    r"\s*<(?:!doctype html|html)": ".html",
    r"\s*<[?!\w]": ".xml",
    r'\s*(?:\[\s*)?\{\s*"': ".json",
}


def _suffix(path: Path) -> str:
    return Path(path.name.lower().removesuffix(".gz")).suffix


def _report(error: InputError, on_error: OnError | None) -> None:
    if on_error is None:
        raise error
    on_error(error)


def find_files(
    paths: Iterable[Path | str], on_error: OnError | None = None, exclude: Iterable[Path] = ()
) -> list[Path]:
    """The named files, and the documents in the named folders, each once and by absolute path."""
    seen = {os.path.realpath(path) for path in exclude}
    found = []

    def visit(path: Path, named: bool) -> None:
        real = os.path.realpath(path)
        if real in seen:
            return
        try:
            if path.is_dir():
                seen.add(real)
                for child in sorted(path.iterdir()):
                    # Word leaves ~$name.docx beside a document that is open.
                    if not child.name.startswith((".", "~$", "__MACOSX")):
                        visit(child, False)
            elif named or _suffix(path) in _READERS or _suffix(path) in _UNREADABLE:
                path.stat()
                if named or path.is_file():
                    seen.add(real)
                    found.append(path)
        except OSError as error:
            _report(InputError(f"{path}: {error.strerror}"), on_error)

    for path in paths:
        visit(Path(os.path.abspath(path)), True)  # noqa: PTH100 (links keep their own names)
    return found


def read_file(
    path: Path | str,
    lang: str | None = None,
    encoding: str | None = None,
    on_error: OnError | None = None,
) -> Iterator[Document]:
    """The file's works. A bad file raises `InputError`; a bad record goes to `on_error`.

    With `lang="auto"`, every work's `lang` is one of tvorba's languages.
    """
    source = Source(Path(path), None if lang == "auto" else lang, encoding, on_error)
    suffix = _suffix(source.path)
    if suffix in _UNREADABLE:
        raise source.error(f"{suffix} files are not read; {_UNREADABLE[suffix]}")
    if not source.head(1):
        raise source.error("is empty")
    module, function = _READERS[suffix if suffix in _READERS else _sniff(source)].split(".")
    reader = getattr(importlib.import_module(f".{module}", __package__), function)
    document = None
    for document in reader(source):
        yield _with_language(document) if lang == "auto" else document
    if document is None and not source.bad_records and not source.may_be_empty:
        raise source.error("holds no records")


def _sniff(source: Source) -> str:
    head = source.head()
    text = head.decode(marked_encoding(head) or "latin-1", "ignore")
    matches = (s for start, s in _SIGNATURES.items() if re.match(start, text, re.I | re.DOTALL))
    return next(matches, ".txt")


def _with_language(document: Document) -> Document:
    from tvorba.languages.detection import detect_language

    step = max(1, len(document.passages) // 8)
    sample = " ".join([document.title, *(p.text[:4000] for p in document.passages[::step])])
    return dataclasses.replace(document, lang=detect_language(sample, declared=document.lang))


def read_documents(
    paths: Iterable[Path | str],
    lang: str | None = None,
    encoding: str | None = None,
    on_error: OnError | None = None,
) -> Iterator[Document]:
    """The works in files and folders. With `on_error`, what is bad is reported and skipped."""
    if encoding:
        check_encoding(encoding)
    for path in find_files([paths] if isinstance(paths, str | Path) else paths, on_error):
        try:
            yield from read_file(path, lang, encoding, on_error)
        except InputError as error:
            _report(error, on_error)
