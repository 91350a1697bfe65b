"""The works of a commit: finding them by passage or id, and reading them back."""

import dataclasses
import json
from array import array
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import filterfalse, groupby
from typing import Any

from whoosh.index import FileIndex

from tvorba.morphology.memo import Memo

from ..documents import Document, Passage
from ..schema import Card
from .store import Commit, Store

_DOCUMENT_FIELDS = [field.name for field in dataclasses.fields(Document)]
_CACHED_CARDS = 1_000_000


class StoredWorks:
    """A commit's works, each numbered by its first passage. For one thread at a time."""

    def __init__(self, store: Store, commit: Commit) -> None:
        self.reader = FileIndex._reader(
            store.storage, commit.schema, commit.segments, commit.generation
        )
        leaves = self.reader.leaf_readers() if commit.segments else []
        self._segments = [segment for segment, _ in leaves]
        self._starts: list[int] = [start for _, start in leaves]
        # Open every file now: a later commit removes them from the folder.
        self._cards = [segment.column_reader("card", translate=False) for segment in self._segments]
        self._work_of = array("I")
        for segment, start in leaves:
            firsts = segment.column_reader("first", translate=False).load()
            self._work_of.extend(map(start.__add__, firsts))
            segment.stored_fields(0)
            for name in commit.schema.scorable_names():
                segment.doc_field_length(0, name)
        self._last: tuple[int, dict[str, Any]] = -1, {}
        self.cards = Memo(self.card, _CACHED_CARDS)

    def close(self) -> None:
        self.reader.close()

    def place(self, doc: int) -> tuple[int, int]:
        """Which segment a passage is in, and its number there."""
        number = bisect_right(self._starts, doc) - 1
        return number, doc - self._starts[number]

    def by_work(self, docs: Iterable[int]) -> dict[int, list[int]]:
        works: defaultdict[int, list[int]] = defaultdict(list)
        work_of = self._work_of
        for doc in docs:
            works[work_of[doc]].append(doc)
        return works

    def is_first(self, doc: int) -> bool:
        return self._work_of[doc] == doc

    def works(self) -> Iterator[int]:
        return filterfalse(self.reader.is_deleted, (work for work, _ in groupby(self._work_of)))

    def find(self, name: str) -> int | None:
        """The work with this id."""
        term = name.encode(errors="replace")
        for segment, start in zip(self._segments, self._starts, strict=True):
            if ("id", term) in segment:
                for first in segment.postings("id", term).all_ids():
                    return int(start + first)
        return None

    def stored(self, doc: int) -> dict[str, Any]:
        # A hit's first passage is asked for twice in a row: for its title and for its text.
        if self._last[0] != doc:
            self._last = doc, self.reader.stored_fields(doc)
        return self._last[1]

    def passage(self, doc: int) -> Passage:
        stored = self.stored(doc)
        return Passage(*(stored.get(name, "") for name in Passage._fields))

    def heading(self, work: int) -> Document:
        """The work without its passages."""
        stored = self.stored(work)
        # The first release kept the subjects in the metadata alone.
        fields = {"subject": stored.get("metadata", {}).get("subject", ""), "passages": ()}
        return Document(
            **fields | {name: stored[name] for name in _DOCUMENT_FIELDS if name in stored}
        )

    def document(self, work: int) -> Document:
        heading = self.heading(work)
        passages = tuple(map(self.passage, range(work, work + self.card(work).passages)))
        return dataclasses.replace(heading, passages=passages)

    def card(self, work: int) -> Card:
        """Read afresh; `cards` caches them."""
        number, first = self.place(work)
        values = json.loads(bytes(self._cards[number][first]))
        if len(values) < len(Card._fields):
            # The first release's cards are shorter.
            return Card.of(self.heading(work), *values[1:3])
        return Card._make(values)
