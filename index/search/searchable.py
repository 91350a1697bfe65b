"""What every index offers, whether it is a folder or in a cluster."""

from abc import ABC, abstractmethod
from collections.abc import Collection
from typing import NamedTuple, Self

from tvorba.analyzers.query.planning import Widening
from tvorba.analyzers.query.weights import DEFAULT_LEVEL
from tvorba.files.errors import InputError

from ..results import Results, Work
from .filters import Filters, checked_filters

FACET_VALUES = 20


class Request(NamedTuple):
    """The arguments of `Searchable.search`, checked."""

    query: str
    any_word: bool
    widening: Widening
    filters: dict[str, set[str]]
    limit: int
    offset: int
    snippets: int
    facets: bool
    explain: bool


class Searchable(ABC):
    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def search(
        self,
        query: str,
        *,
        level: str = DEFAULT_LEVEL,
        any_word: bool = False,
        limit: int = 10,
        offset: int = 0,
        filters: Filters | None = None,
        without: Collection[str] = (),
        names: bool = True,
        part_of: bool = False,
        other_languages: bool = False,
        snippets: int = 3,
        facets: bool = False,
        explain: bool = False,
    ) -> Results:
        """The works that match, best first, each with up to `snippets` of its passages.

        `filters` maps a facet to the values that pass. `without` has the ids of expansions to
        switch off. With `snippets=0` and no `explain`, hits have only an id and a score. An empty
        query with `filters` or `facets` lists all the works.
        """
        if min(limit, offset, snippets) < 0:
            raise InputError("the limit, the offset and the number of snippets cannot be negative")
        widening = Widening(level, names, part_of, other_languages, frozenset(without))
        wanted = checked_filters(filters)
        return self._results(
            Request(query, any_word, widening, wanted, limit, offset, snippets, facets, explain)
        )

    def read(
        self,
        id: str,
        query: str = "",
        *,
        start: int = 0,
        count: int = 50,
        level: str = DEFAULT_LEVEL,
        any_word: bool = False,
        without: Collection[str] = (),
        names: bool = True,
        part_of: bool = False,
        other_languages: bool = False,
    ) -> Work | None:
        """`count` passages of a work from `start`, with the query's words highlighted."""
        if min(start, count) < 0:
            raise InputError("the start and the count cannot be negative")
        widening = Widening(level, names, part_of, other_languages, frozenset(without))
        return self._work(id, query, any_word, widening, start, count)

    @property
    @abstractmethod
    def languages(self) -> tuple[str, ...]: ...

    @abstractmethod
    def __len__(self) -> int:
        """The number of works."""

    @abstractmethod
    def close(self) -> None: ...

    @abstractmethod
    def _results(self, request: Request) -> Results: ...

    @abstractmethod
    def _work(
        self, id: str, query: str, any_word: bool, widening: Widening, start: int, count: int
    ) -> Work | None: ...
