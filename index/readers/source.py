"""What every reader is given: the file, and the way to make a document or report a bad record."""

import hashlib
import os
import re
from collections.abc import Callable, Iterable
from pathlib import Path

from tvorba.files.errors import InputError
from tvorba.files.scripts import fold, to_latin
from tvorba.files.tables import header_key
from tvorba.languages.loading.user_files import UserFile
from tvorba.languages.registry import SHIPPED

from ..documents import Document, Passage
from .passages import label, tidy

OnError = Callable[[InputError], None]

MAX_ID_CHARACTERS = 1000

_LANGUAGE_NAMES = {
    **{it.code: " ".join((it.code, *it.labels)) for it in SHIPPED},
    "cs": "ces cze czech",
    "de": "deu ger german",
    "en": "eng english",
    "hu": "hun hungarian",
    "la": "lat latin",
    "sl": "slv slovenian",
}
_LANGUAGE_CODES = {name: code for code, names in _LANGUAGE_NAMES.items() for name in names.split()}


def language_code(declared: str) -> str:
    """sr-Cyrl, srp and српски are all sr. Empty if it is no language that has a short code."""
    name = re.split(r"[^a-z]", fold(to_latin(declared.strip().lower())))[0]
    return _LANGUAGE_CODES.get(name, name if len(name) == 2 else "")


def printable(name: str) -> str:
    """A file's name may hold bytes that are not UTF-8."""
    return os.fsencode(name).decode("utf-8", "replace")


def _without_title_as_chapter(passages: tuple[Passage, ...], title: str) -> tuple[Passage, ...]:
    """A work whose only heading repeats its title has no chapters."""
    chapters = {passage.chapter for passage in passages} - {""}
    if len(chapters) == 1 and header_key(chapters.pop()) == header_key(title):
        return tuple(passage._replace(chapter="") for passage in passages)
    return passages


class Source(UserFile):
    def __init__(
        self, path: Path, lang: str | None, encoding: str | None, on_error: OnError | None
    ):
        super().__init__(path, lang, encoding)
        self._on_error = on_error
        self._absolute = os.path.abspath(path)  # noqa: PTH100 (links keep their own names)
        # The digest keeps two files of one name apart without showing where they are kept.
        digest = hashlib.sha1(os.fsencode(self._absolute), usedforsecurity=False).hexdigest()
        self._file_id = "_".join(printable(path.name).split()) + "~" + digest[:8]
        self.bad_records = 0
        self.may_be_empty = False

    @property
    def name(self) -> str:
        """The file's name as a title."""
        return Path(printable(self.path.name).removesuffix(".gz")).stem.replace("_", " ")

    def error(self, cause: str, line: int | None = None) -> InputError:
        place = f", line {line}" if line else ""
        return InputError(f"{printable(str(self.path))}{place}: {cause}")

    def skip_record(self, cause: str, line: int | None = None) -> None:
        self.bad_records += 1
        if self._on_error is None:
            raise self.error(cause, line)
        self._on_error(self.error(cause, line))

    def document(
        self,
        format: str,
        passages: Iterable[Passage],
        *,
        id: str = "",
        number: int | None = None,
        title: str = "",
        author: str = "",
        date: str = "",
        lang: str = "",
        metadata: dict[str, str] | None = None,
    ) -> Document:
        """`number` counts the records of a file of many; without it, the file is the work."""
        id = tidy(id)
        if len(id) > MAX_ID_CHARACTERS:
            raise self.error(f"an identifier is over {MAX_ID_CHARACTERS:,} characters long")
        # A record's title is indexed, so it is not shortened as a label is.
        title = tidy(title) if number is not None else label(title) or label(self.name)
        return Document(
            id=id or (self._file_id if number is None else f"{self._file_id}-{number}"),
            passages=_without_title_as_chapter(tuple(passages), title) or (Passage(""),),
            title=title,
            author=label(author),
            date=label(date),
            lang=language_code(lang),
            source=self._absolute,
            format=format,
            metadata={
                k: v
                for key, text in (metadata or {}).items()
                if (k := label(key)) and (v := tidy(text))
            },
        )

    def work(self, format: str, passages: tuple[Passage, ...], **fields: str) -> Document:
        """The one work that the file holds, which must have text."""
        if not passages:
            raise self.error("holds no text")
        return self.document(format, passages, number=None, metadata=None, **fields)
