"""One run's changes to an index: which works are new, changed or gone, and what to rewrite."""

import dataclasses
import hashlib
import json
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from ..documents import Document, Passage
from ..engines.store import Commit
from ..engines.works import StoredWorks
from ..schema import MAX_PASSAGE_LENGTH
from .scratch import ScratchTable
from .segment_worker import Batch
from .workers import Workers

_BATCH_CHARACTERS = 100_000
# Each segment costs every query a look-up for each term, so small ones are merged past this many.
_SEGMENTS_WANTED = 8
_SMALL_SEGMENT_WORDS = 1_000_000
_TINY_SEGMENT_WORDS = 20_000


class Known(NamedTuple):
    work: int
    digest: str
    source: str


def digest_of(document: Document) -> str:
    content = json.dumps(vars(document), sort_keys=True)
    return hashlib.blake2b(content.encode(), digest_size=10).hexdigest()


class Revision:
    """Nothing that it does shows in the index until its segments are committed."""

    def __init__(self, last: Commit, stored_works: StoredWorks, workers: Workers) -> None:
        self._old, self._stored, self._workers = last.segments, stored_works, workers
        self._known = ScratchTable()
        # The files that the last commit's works came from.
        self.sources: set[str] = set()
        for work in stored_works.works():
            card = stored_works.card(work)
            self._known[card.id] = work, card.digest, card.source
            self.sources.add(card.source)
        self._new: list[Any] = []
        self._batch: Batch = []
        self._batch_size = 0

    def close(self) -> None:
        self._known.close()

    def __len__(self) -> int:
        """How many of the last commit's works are left."""
        return len(self._known)

    def known(self, id: str) -> Known | None:
        found = self._known.get(id) if self.sources else None
        return Known(*found) if found else None

    def works(self) -> Iterator[tuple[str, Known]]:
        return ((id, Known(*it)) for id, it in self._known.items())

    def datestamp(self, known: Known) -> str:
        return str(self._stored.stored(known.work).get("datestamp", ""))

    def add(self, document: Document, digest: str) -> None:
        passages = tuple(part for passage in document.passages for part in _within_limit(passage))
        document = dataclasses.replace(document, passages=passages or (Passage(""),))
        self._batch.append((document, digest))
        self._batch_size += sum(len(passage.text) + 200 for passage in document.passages)
        if self._batch_size >= _BATCH_CHARACTERS:
            self._send()

    def delete(self, name: str) -> None:
        work = Known(*self._known.get(name)).work
        del self._known[name]
        number, first = self._stored.place(work)
        for doc in range(first, first + self._stored.card(work).passages):
            self._old[number].delete_document(doc)

    def finish(self, rewrite_all: bool, progress: Callable[[int, int], None]) -> list[Any]:
        """The segments of the new commit. Merging is indexing again from the stored text."""
        chosen = set(range(len(self._old))) if rewrite_all else self._worth_rewriting()

        def moving() -> Iterator[Known]:
            return (it for _, it in self.works() if self._stored.place(it.work)[0] in chosen)

        total = sum(1 for _ in moving()) if chosen else 0
        for done, known in enumerate(moving() if chosen else (), 1):
            self.add(self._stored.document(known.work), known.digest)
            progress(done, total)
        self._send()
        self._workers.call_all("finish", self._new.extend)
        return [it for number, it in enumerate(self._old) if number not in chosen] + self._new

    def _send(self) -> None:
        if self._batch:
            self._workers.call("add", self._batch, self._new.extend)
            self._batch, self._batch_size = [], 0

    def _worth_rewriting(self) -> set[int]:
        """Segments that are mostly deleted, and the smallest ones while they are of like size."""
        chosen = {i for i, it in enumerate(self._old) if it.deleted_count() >= it.doc_count()}
        smallest: list[int] = []
        total = 0
        for size, number in sorted((segment_words(it), i) for i, it in enumerate(self._old)):
            if size > min(_SMALL_SEGMENT_WORDS, 2 * total + _TINY_SEGMENT_WORDS) and smallest:
                break
            smallest.append(number)
            total += size
        enough = len(self._old) >= _SEGMENTS_WANTED and len(smallest) > self._workers.limit + 2
        return chosen.union(smallest) if enough else chosen


def segment_words(segment: Any) -> int:
    return sum(segment._fieldlengths.values())


def _within_limit(passage: Passage) -> Iterator[Passage]:
    text = passage.text
    while len(text) > MAX_PASSAGE_LENGTH:
        cut = text.rfind(" ", 0, MAX_PASSAGE_LENGTH) + 1 or MAX_PASSAGE_LENGTH
        yield passage._replace(text=text[:cut])
        text = text[cut:]
    yield passage._replace(text=text)
