"""What one server serves."""

import threading
from collections.abc import Iterable, Sequence
from dataclasses import replace

from tvorba.analyzers.expansion.expander import Expander
from tvorba.files.errors import InputError
from tvorba.languages import LANGUAGES

from ..documents import web_address
from ..links import Links
from ..results import Concordance, Results
from ..search.searchable import Searchable
from ..search.searching import Index
from .backend import Backend


class Site:
    def __init__(
        self,
        backend: Backend | None,
        title: str,
        expanders: Iterable[Expander],
        link_template: str = "",
        public_url: str = "",
    ) -> None:
        if public_url and not web_address(public_url):
            raise InputError("the public address must start with http:// or https://")
        self.backend = backend
        self.index = backend if isinstance(backend, Searchable) else None
        self.title = title
        self.links = Links(link_template)
        self.public_url = public_url.strip()
        self._given = {expander.lang: expander for expander in expanders}
        self._made: dict[str, tuple[object, Expander]] = {}
        self._lock = threading.Lock()

    @property
    def languages(self) -> Sequence[str]:
        served = () if self.backend is None else self.backend.languages
        return served or tuple(self._given) or LANGUAGES

    def linked(self, results: Results) -> Results:
        return replace(results, hits=tuple(map(self.links.hit, results.hits)))

    def linked_lines(self, found: Concordance) -> Concordance:
        return replace(found, lines=tuple(map(self.links.occurrence, found.lines)))

    def expander(self, lang: str) -> Expander:
        """The one that was given, or else one with the index's own words, or the shipped ones."""
        served = self.languages
        known = dict.fromkeys([*served, *self._given, *LANGUAGES])
        lang = lang or (served[0] if len(served) == 1 else "")
        if lang not in known:
            raise InputError(f"lang: choose one of {', '.join(known)}")
        if lang in self._given:
            return self._given[lang]
        data = None
        if isinstance(self.backend, Index) and lang in served:
            data = self.backend.language_data(lang)
        with self._lock:
            # Reindexing changes the data under a running server.
            if lang not in self._made or self._made[lang][0] != data:
                made = (
                    Expander.of(data.morphology, data.families, data.names)
                    if data
                    else Expander(lang)
                )
                self._made[lang] = data, made
            return self._made[lang][1]
