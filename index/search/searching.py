"""Searching an index folder."""

import contextlib
import heapq
import threading
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path

from tvorba.analyzers.query.planning import Plan, Widening
from tvorba.analyzers.query.scoring import Scorer
from tvorba.files.errors import FormatError, InputError

from ..engines.language_data import LanguageData, load_language
from ..engines.store import Store
from ..results import FACETS, Expansion, Hit, Results, Work
from .filters import passes
from .hits import Presenter
from .searchable import FACET_VALUES, Request, Searchable
from .snapshot import Snapshot


def open_index(folder: str | Path) -> "Index":
    """Open an index that `index_files` made. Whoosh stores pickles: open only those you trust."""
    return Index(folder)


class Index(Searchable):
    """An open index. It is safe in threads, and each search sees the latest commit."""

    def __init__(self, folder: str | Path) -> None:
        self._store = Store(folder)
        self._lock = threading.Lock()
        self._snapshot: Snapshot | None = None
        with self._latest():
            pass

    def close(self) -> None:
        with self._lock:
            if self._snapshot:
                self._snapshot.stored_works.close()
            self._snapshot = None

    def __len__(self) -> int:
        """The number of works."""
        with self._latest() as snapshot:
            return len(snapshot.works)

    @property
    def languages(self) -> tuple[str, ...]:
        with self._latest() as snapshot:
            return tuple(snapshot.pipelines)

    def language_data(self, lang: str) -> LanguageData:
        """The index's own lexicon, families and names for one of its languages."""
        with self._latest() as snapshot:
            if lang not in (languages := snapshot.settings["languages"]):
                raise InputError(f"the index has no {lang!r}, only {', '.join(languages)}")
            return load_language(self._store, snapshot.settings, lang)

    def _results(self, request: Request) -> Results:
        query, any_word, widening, wanted, limit, offset, snippets, facets, explain = request
        with self._latest() as snapshot:
            plan, scorer = snapshot.prepare(query, any_word, widening)
            is_browsing = not query.strip() and (facets or wanted)
            scores = dict.fromkeys(snapshot.works, 0.0) if is_browsing else scorer.scores()
            cards = snapshot.stored_works.cards
            matching = snapshot.stored_works.by_work(scores)
            works = [w for w in matching if passes(cards[w], wanted)] if wanted else list(matching)
            best = {work: max(map(scores.__getitem__, matching[work])) for work in works}
            page = _best_first(snapshot, best, offset + limit)[offset:]
            if snippets or explain:
                presenter = Presenter(snapshot, plan, scorer, scores)
                hits = [presenter.hit(work, matching[work], snippets, explain) for work in page]
            else:
                hits = [Hit(cards[work].id, best[work]) for work in page]
            is_lost = not matching and bool(snippets)
            return Results(
                query,
                len(works),
                tuple(hits),
                offset,
                _expansions(plan, scorer) if snippets else (),
                _count_facets(snapshot, list(matching), wanted) if facets else {},
                _suggest(snapshot, query, any_word, widening) if is_lost else (),
            )

    def _work(
        self, id: str, query: str, any_word: bool, widening: Widening, start: int, count: int
    ) -> Work | None:
        with self._latest() as snapshot:
            work = snapshot.stored_works.find(id)
            if work is None:
                return None
            plan, scorer = snapshot.prepare(query, any_word, widening)
            return Presenter(snapshot, plan, scorer, scorer.scores()).work(work, start, count)

    @contextlib.contextmanager
    def _latest(self) -> Iterator[Snapshot]:
        # Whoosh's readers keep a place in their files, so threads take turns.
        with self._lock, self._store.reading():
            generation = self._store.generation()
            while self._snapshot is None or self._snapshot.generation != generation:
                try:
                    opened = Snapshot(self._store, generation)
                except (OSError, FormatError, TypeError, KeyError):
                    # A writer may have committed, and removed the files that we were opening.
                    if generation == self._store.generation():
                        raise
                else:
                    if self._snapshot:
                        self._snapshot.stored_works.close()
                    self._snapshot = opened
                generation = self._store.generation()
            yield self._snapshot


def _best_first(snapshot: Snapshot, scores: Mapping[int, float], count: int) -> list[int]:
    """Ties go by id, since the order of works in the index depends on how they were shared out."""
    top = heapq.nlargest(count, scores.values())
    tied = [work for work, score in scores.items() if score >= top[-1]] if top else []
    cards = snapshot.stored_works.cards
    return sorted(tied, key=lambda work: (-scores[work], cards[work].id))[:count]


def _expansions(plan: Plan, scorer: Scorer) -> tuple[Expansion, ...]:
    """Without the lemmas and names that the index lacks, which are mostly guesses."""
    present = {
        f"{group.kind}:{group.label or term}"
        for query_word in plan.sequence
        for group in query_word.groups.values()
        if group.kind in ("lemma", "name")
        for _, term in scorer.present(group)
    }
    return tuple(
        Expansion(*it)
        for it in plan.expansions.values()
        if it.kind == "family" or it.id in present or not it.active
    )


def _count_facets(
    snapshot: Snapshot, works: Sequence[int], filters: Mapping[str, set[str]]
) -> dict[str, tuple[tuple[str, int], ...]]:
    """A facet's own filter is left out of its counts, so that its other values stay on offer."""
    cards = [snapshot.stored_works.cards[work] for work in works]
    facets = {}
    for name in FACETS:
        others = {other: values for other, values in filters.items() if other != name}
        passing = [card for card in cards if passes(card, others)] if others else cards
        counts = Counter(value for card in passing for value in card.facet(name))
        ranked = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
        facets[name] = tuple(ranked[:FACET_VALUES])
    return facets


def _suggest(snapshot: Snapshot, query: str, any_word: bool, widening: Widening) -> tuple[str, ...]:
    from .suggestions import nearest_forms, suggest

    def finds(candidate: str) -> bool:
        return bool(snapshot.prepare(candidate, any_word, widening)[1].scores())

    fields = [source.field for source in snapshot.sources[None]]
    return suggest(query, partial(nearest_forms, snapshot.postings, fields), finds)
