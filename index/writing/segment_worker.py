"""The work that is shared out among processes: reading files and building segments."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..documents import Document
from ..engines.language_data import load_language
from ..engines.segments import SegmentBuilder
from ..engines.store import Store
from ..readers.files import Item, read_items

# A document with the digest of its content.
Batch = list[tuple[Document, str]]


class SegmentWorker:
    """One process's share of indexing. It writes its segment out when that takes `memory` bytes."""

    def __init__(self, store: Store, settings: Mapping[str, Any], memory: int) -> None:
        self._store, self._settings, self._memory = store, settings, memory
        self._builder: SegmentBuilder | None = None

    def in_worker(self) -> None:
        self._store.leave_lock()

    def read(self, task: tuple[Path, str, str | None, dict[str, str]]) -> list[Item]:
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
