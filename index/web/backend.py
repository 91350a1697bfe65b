"""The least that the page and the API ask of an engine. Only a `Searchable` gets the other views:
the concordance, all of a facet's values, and suggestions."""

from collections.abc import Collection, Mapping, Sequence
from typing import Protocol

from ..results import Results, Work


class Backend(Protocol):
    """Called from several threads at once."""

    @property
    def languages(self) -> Sequence[str]: ...

    def __len__(self) -> int: ...

    def search(
        self,
        query: str,
        *,
        level: str,
        any_word: bool,
        limit: int,
        offset: int,
        filters: Mapping[str, Sequence[str]],
        without: Collection[str],
        facets: bool,
        explain: bool,
        part_of: bool,
        other_languages: bool,
    ) -> Results: ...

    def read(
        self,
        id: str,
        query: str,
        *,
        start: int,
        count: int,
        level: str,
        any_word: bool,
        without: Collection[str],
        part_of: bool,
        other_languages: bool,
    ) -> Work | None: ...
