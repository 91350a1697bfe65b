"""The work that is shared out among processes: reading files and building segments."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from tvorba.files.errors import InputError

from ..documents import Document
from ..engines.language_data import load_language
from ..engines.segments import SegmentBuilder
from ..engines.store import Store
from ..readers import read_file

# A document with the digest of its content.
Batch = list[tuple[Document, str]]


def read_items(path: Path, lang: str, encoding: str | None) -> Iterator[Document | InputError]:
    """A file's works, and in their place the errors of its bad records or of the file itself."""
    errors: list[InputError] = []
    try:
        for document in read_file(path, lang, encoding, errors.append):
            yield from errors
            errors.clear()
            yield document
    except InputError as error:
        errors.append(error)
    except OSError as error:
        errors.append(InputError(f"{path}: {error.strerror or error}"))
    yield from errors


class SegmentWorker:
    """One process's share of indexing. It writes its segment out when that takes `memory` bytes."""

    def __init__(self, store: Store, settings: Mapping[str, Any], memory: int) -> None:
        self._store, self._settings, self._memory = store, settings, memory
        self._builder: SegmentBuilder | None = None

    def in_worker(self) -> None:
        self._store.leave_lock()

    def read(self, task: tuple[Path, str, str | None]) -> list[Document | InputError]:
        return list(read_items(*task))

    def add(self, batch: Batch) -> list[Any]:
        """Gives the segments that were finished meanwhile."""
        if self._builder is None:
            self._builder = SegmentBuilder(
                self._store, lambda lang: load_language(self._store, self._settings, lang).pipeline
            )
        for document, digest in batch:
            self._builder.add(document, digest)
        return self.finish() if self._builder.memory > self._memory else []

    def finish(self, _: None = None) -> list[Any]:
        builder, self._builder = self._builder, None
        return [builder.finish()] if builder else []
