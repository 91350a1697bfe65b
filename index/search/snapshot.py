"""One commit of an index, open for searching."""

from collections.abc import Iterator
from functools import cached_property, partial

from tvorba.analyzers.query.language import parse_query
from tvorba.analyzers.query.planning import Plan, Source, Widening, cutters_of, role_sources
from tvorba.analyzers.query.postings import Postings
from tvorba.analyzers.query.scoring import Scorer
from tvorba.analyzers.query.tree import Value
from tvorba.analyzers.query.weights import WEIGHTS
from tvorba.morphology.memo import Memo

from ..engines.language_data import load_language
from ..engines.store import Store
from ..engines.works import StoredWorks
from ..schema import SEARCHED_FIELDS, field_name
from .cards import Cards
from .filters import VALUE_FIELDS, checked_filters
from .vocabulary import words_beginning


class Snapshot:
    def __init__(self, store: Store, generation: int) -> None:
        commit = store.read(generation)
        self.generation = generation
        self.settings = commit.settings
        self.stored_works = StoredWorks(store, commit)
        reader = self.stored_works.reader
        lengths = {
            (name, lang): reader.field_length(field_name(name, lang))
            for name in SEARCHED_FIELDS
            for lang in commit.settings["languages"]
            if field_name(name, lang) in commit.schema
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
        self.sources: dict[str | None, list[Source]] = {
            name: [] for name in (None, *SEARCHED_FIELDS)
        }
        for name, lang in used:
            boost = 1.0 if name == "text" else WEIGHTS["title"]
            source = Source(field_name(name, lang), self.pipelines[lang], boost)
            self.sources[name].append(source)
            self.sources[None].append(source)
        roles = role_sources(self.sources[None])
        self.roles = tuple(roles)
        self.sources.update(roles.items())
        self.cards = Cards(self.stored_works)
        self.words_beginning = Memo(
            partial(words_beginning, self.postings, self.sources[None]), 2000
        )

    def close(self) -> None:
        self.stored_works.close()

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
        else:
            works = self.cards.passing(self.works, checked_filters({value.field: value.text}))
        for work in works:
            yield from range(work, work + cards[work].passages)
