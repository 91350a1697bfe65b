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
        cards = ((work, stored_works.cards[work]) for work in stored_works.works())
        self.known = {card.id: Known(work, card.digest, card.source) for work, card in cards}
        self._new: list[Any] = []
        self._batch: Batch = []
        self._batch_size = 0

    def add(self, document: Document, digest: str) -> None:
        passages = tuple(part for passage in document.passages for part in _within_limit(passage))
        document = dataclasses.replace(document, passages=passages or (Passage(""),))
        self._batch.append((document, digest))
        self._batch_size += sum(len(passage.text) + 100 for passage in document.passages)
        if self._batch_size >= _BATCH_CHARACTERS:
            self._send()

    def delete(self, name: str) -> None:
        work = self.known.pop(name).work
        number, first = self._stored.place(work)
        for doc in range(first, first + self._stored.cards[work].passages):
            self._old[number].delete_document(doc)

    def finish(self, rewrite_all: bool, progress: Callable[[int, int], None]) -> list[Any]:
        """The segments of the new commit. Merging is indexing again from the stored text."""
        chosen = set(range(len(self._old))) if rewrite_all else self._worth_rewriting()
        moving = [it for it in self.known.values() if self._stored.place(it.work)[0] in chosen]
        for done, known in enumerate(moving, 1):
            self.add(self._stored.document(known.work), known.digest)
            progress(done, len(moving))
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
