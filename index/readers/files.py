"""Reads files and folders as works."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from tvorba.files.encodings import check_encoding
from tvorba.files.errors import InputError

from ..documents import Document, Remark
from .finding import find_files
from .formats import reader_of
from .language import with_language
from .source import OnError, OnRemark, Source, report

Item = Document | InputError | Remark


def read_file(
    path: Path | str,
    lang: str | None = None,
    encoding: str | None = None,
    on_error: OnError | None = None,
    *,
    columns: Mapping[str, str] | None = None,
    on_remark: OnRemark | None = None,
) -> Iterator[Document]:
    """The file's works. A bad file raises `InputError`; a bad record goes to `on_error`.

    With `lang="auto"`, every work's `analysed_as`, or else its `lang`, is one of tvorba's
    languages. `columns` maps a table's headings to fields.
    """
    expected = None if lang == "auto" else lang
    source = Source(Path(path), expected, encoding, on_error, on_remark, columns)
    document = None
    for document in reader_of(source)(source):
        yield with_language(document, lang) if lang == "auto" else document
    if document is None and not source.has_records:
        raise source.error("holds no records")


def read_items(
    path: Path, lang: str, encoding: str | None, columns: Mapping[str, str]
) -> Iterator[Item]:
    """A file's works for an index in `lang`, and in their places its errors and remarks."""
    others: list[Item] = []
    try:
        for document in read_file(
            path, lang, encoding, others.append, columns=columns, on_remark=others.append
        ):
            yield from others
            others.clear()
            yield document if lang == "auto" else with_language(document, lang)
    except InputError as error:
        others.append(error)
    except OSError as error:
        others.append(InputError(f"{path}: {error.strerror or error}"))
    yield from others


def read_documents(
    paths: Iterable[Path | str],
    lang: str | None = None,
    encoding: str | None = None,
    on_error: OnError | None = None,
    *,
    columns: Mapping[str, str] | None = None,
) -> Iterator[Document]:
    """The works in files and folders. With `on_error`, what is bad is reported and skipped."""
    if encoding:
        check_encoding(encoding)
    for path in find_files([paths] if isinstance(paths, str | Path) else paths, on_error):
        try:
            yield from read_file(path, lang, encoding, on_error, columns=columns)
        except InputError as error:
            report(error, on_error)
