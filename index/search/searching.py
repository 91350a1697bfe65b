"""Searching an index folder."""

import contextlib
import heapq
import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path

from tvorba.analyzers.query.planning import Plan, Widening
from tvorba.analyzers.query.scoring import Scorer
from tvorba.files.errors import FormatError, InputError

from ..engines.language_data import LanguageData, load_language
from ..engines.store import Store
from ..results import FACETS, Expansion, Hit, Results, Work
from .concordance import MatchedText
from .hits import Presenter
from .searchable import FACET_VALUES, Request, Searchable, Selection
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
                self._snapshot.close()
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
        query, any_word, widening, wanted, limit, offset, snippets, facets, explain, order = request
        with self._latest() as snapshot:
            plan, scorer = snapshot.prepare(query, any_word, widening)
            is_browsing = not query.strip() and (facets or wanted or order)
            scores = dict.fromkeys(snapshot.works, 0.0) if is_browsing else scorer.scores()
            cards = snapshot.stored_works.cards
            matching = snapshot.stored_works.by_work(scores)
            works = snapshot.cards.passing(matching, wanted)
            best = {work: max(map(scores.__getitem__, matching[work])) for work in works}
            if order:
                page = snapshot.cards.sorted(works, order)[offset : offset + limit]
            else:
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

    def _facet_counts(self, selection: Selection, name: str) -> Mapping[str, int]:
        query, any_word, widening, wanted = selection
        with self._latest() as snapshot:
            works: Iterable[int] = snapshot.works
            if query.strip():
                scorer = snapshot.prepare(query, any_word, widening)[1]
                works = snapshot.stored_works.by_work(scorer.scores())
            return snapshot.cards.count(works, name, wanted)

    def _words(self, start: str) -> Mapping[str, int]:
        with self._latest() as snapshot:
            return snapshot.words_beginning[start]

    def _matched_texts(self, selection: Selection) -> Iterator[MatchedText]:
        query, any_word, widening, wanted = selection
        # This may take long, so it has a snapshot of its own rather than hold up other threads.
        with self._store.reading(), contextlib.closing(self._open()) as snapshot:
            plan, scorer = snapshot.prepare(query, any_word, widening)
            scores = scorer.scores()
            matching, cards = snapshot.stored_works.by_work(scores), snapshot.stored_works.cards
            presenter = Presenter(snapshot, plan, scorer, scores)
            works = snapshot.cards.passing(matching, wanted)
            works.sort(key=lambda it: (not cards[it].year, cards[it].year, cards[it].id))
            for work in works:
                yield from presenter.matched_texts(work, sorted(matching[work]))

    def _main_language(self) -> str:
        with self._latest() as snapshot:
            return snapshot.cards.main_language

    @contextlib.contextmanager
    def _latest(self) -> Iterator[Snapshot]:
        # Whoosh's readers keep a place in their files, so threads take turns.
        with self._lock, self._store.reading():
            if self._snapshot is None or self._snapshot.generation != self._store.generation():
                opened = self._open()
                if self._snapshot:
                    self._snapshot.close()
                self._snapshot = opened
            yield self._snapshot

    def _open(self) -> Snapshot:
        while True:
            generation = self._store.generation()
            try:
                opened = Snapshot(self._store, generation)
            except (OSError, FormatError, TypeError, KeyError):
                # A writer may have committed, and removed the files that we were opening.
                if generation == self._store.generation():
                    raise
            else:
                if generation == self._store.generation():
                    return opened
                opened.close()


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
        if it.kind in ("family", "synonym") or it.id in present or not it.active
    )


def _count_facets(
    snapshot: Snapshot, works: Sequence[int], filters: Mapping[str, set[str]]
) -> dict[str, tuple[tuple[str, int], ...]]:
    def commonest(name: str) -> tuple[tuple[str, int], ...]:
        counts = snapshot.cards.count(works, name, filters)
        return tuple(heapq.nsmallest(FACET_VALUES, counts.items(), key=lambda it: (-it[1], it[0])))

    return {name: commonest(name) for name in FACETS}


def _suggest(snapshot: Snapshot, query: str, any_word: bool, widening: Widening) -> tuple[str, ...]:
    from .suggestions import nearest_forms, suggest

    def finds(candidate: str) -> bool:
        return bool(snapshot.prepare(candidate, any_word, widening)[1].scores())

    fields = [source.field for source in snapshot.sources[None]]
    return suggest(query, partial(nearest_forms, snapshot.postings, fields), finds)
