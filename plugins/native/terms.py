"""How the terms that a query is planned in are spelled in an index of the plugin."""

from tvorba.analyzers.query.planning import QueryWord
from tvorba.analyzers.text.names import FOREIGN_PREFIX, NAME_PREFIX, NameMarker
from tvorba.analyzers.text.terms import FORM_PREFIX, form_of, kind_of

from ..client.profile import Profile
from ..stock.chain import DOUBTFUL
from ..stock.terms import Name, StockTerms


def terms_of(profile: Profile) -> StockTerms:
    return NativeTerms(profile) if profile.native else StockTerms(profile)


def spell(term: str) -> str:
    """As in Whoosh, but for a form: it is spelled once, for the sake of the term suggester."""
    return FORM_PREFIX + form_of(term) if kind_of(term) == "form" else term


class NativeTerms(StockTerms):
    """The plugin has analysed every word and marked every name, so nothing needs a fallback."""

    def __init__(self, profile: Profile) -> None:
        super().__init__(profile)
        marker = self._language.indexing.names
        assert isinstance(marker, NameMarker)
        self._indexed_names = frozenset(marker.base.keys())

    def spell(self, term: str) -> str:
        return spell(term)

    def doubtful(self, term: str) -> str:
        return DOUBTFUL + term

    def unlisted(self, query_word: QueryWord, *, guessed: bool = False) -> list[str]:
        return []

    def _name(self, term: str) -> Name:
        """Users' synonyms are still asked for by their forms, so that they can change freely."""
        key = term.removeprefix(FOREIGN_PREFIX).removeprefix(NAME_PREFIX)
        return Name((term,), ()) if key in self._indexed_names else super()._name(term)
