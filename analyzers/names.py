"""The Whoosh filter that marks names."""

from collections.abc import Iterable

from tvorba.files.paths import Paths, as_paths

from .filters import MarkFilter
from .stored import RecipeHolder
from .text.names import NameMarker
from .text.recipe import Recipe
from .text.terms import SpanTerm


class NameFilter(RecipeHolder, MarkFilter):
    """Stacks a name's term on each of its words, its aliases and its derivatives.

    `names` and `synonyms` are files of your own. Must follow the key filters.
    """

    def __init__(
        self, lang: str, *, names: Paths = (), synonyms: Paths = (), lexicons: Paths = ()
    ) -> None:
        super().__init__(
            Recipe(
                lang,
                "lemma",
                names=True,
                name_files=as_paths(names),
                synonyms=as_paths(synonyms),
                lexicons=as_paths(lexicons),
            )
        )

    @property
    def marker(self) -> NameMarker:
        assert self.pipeline.names is not None
        return self.pipeline.names

    def marks(self, words: list[str], gaps: list[str]) -> Iterable[SpanTerm]:
        return self.marker.marks(words, gaps)
