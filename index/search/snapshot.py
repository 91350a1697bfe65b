"""One commit of an index, open for searching."""

from collections.abc import Iterator
from functools import cached_property

from tvorba.analyzers.query.language import parse_query
from tvorba.analyzers.query.planning import Plan, Source, Widening, cutters_of, role_sources
from tvorba.analyzers.query.postings import Postings
from tvorba.analyzers.query.scoring import Scorer
from tvorba.analyzers.query.tree import Value, year_bounds
from tvorba.analyzers.query.weights import WEIGHTS

from ..engines.language_data import load_language
from ..engines.store import Store
from ..engines.works import StoredWorks
from ..schema import TEXT_FIELDS, field_name
from .filters import VALUE_FIELDS, checked_filters, passes


class Snapshot:
    def __init__(self, store: Store, generation: int) -> None:
        commit = store.read(generation)
        self.generation = generation
        self.settings = commit.settings
        self.stored_works = StoredWorks(store, commit)
        reader = self.stored_works.reader
        lengths = {
            (name, lang): reader.field_length(field_name(name, lang))
            for name in TEXT_FIELDS
            for lang in commit.settings["languages"]
        }
        used = [key for key, length in lengths.items() if length]
        self.pipelines = {
            lang: load_language(store, commit.settings, lang).pipeline for _, lang in used
        }
        # The languages' fields are one field to the ranking.
        averages = {
            field_name(name, lang): sum(n for key, n in lengths.items() if key[0] == name)
            / reader.doc_count_all()
            for name, lang in used
        }
        self.postings = Postings(reader, averages)
        self.sources: dict[str | None, list[Source]] = {name: [] for name in (None, *TEXT_FIELDS)}
        for name, lang in used:
            boost = 1.0 if name == "text" else WEIGHTS["title"]
            source = Source(field_name(name, lang), self.pipelines[lang], boost)
            self.sources[name].append(source)
            self.sources[None].append(source)
        roles = role_sources(self.sources[None])
        self.roles = tuple(roles)
        self.sources.update(roles.items())

    @cached_property
    def works(self) -> list[int]:
        return list(self.stored_works.works())

    def prepare(self, query: str, any_word: bool, widening: Widening) -> tuple[Plan, Scorer]:
        tree = parse_query(query, cutters_of(self.sources), any_word, VALUE_FIELDS)
        plan = Plan(tree, self.sources, self.postings.terms, widening, self.roles, any_word)
        return plan, Scorer(plan, self.postings, self._value_docs, self._is_opening)

    def _is_opening(self, field: str, doc: int) -> bool:
        """Where a later passage starts is an accident of how the work was cut."""
        return not field.startswith("text") or self.stored_works.is_first(doc)

    def _value_docs(self, value: Value) -> Iterator[int]:
        cards = self.stored_works.cards
        if value.field == "id":
            works = [work for work in [self.stored_works.find(value.text)] if work is not None]
        elif value.field == "year" and (bounds := year_bounds(value.text)):
            low, high = bounds
            works = [work for work in self.works if low <= int(cards[work].year or -1) <= high]
        else:
            wanted = checked_filters({value.field: value.text})
            works = [work for work in self.works if passes(cards[work], wanted)]
        for work in works:
            yield from range(work, work + cards[work].passages)
