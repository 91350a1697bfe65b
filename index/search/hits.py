"""Turning a query's scores into hits, with their snippets and explanations."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from tvorba.analyzers.query.planning import Plan, QueryWord
from tvorba.analyzers.query.scoring import Scorer
from tvorba.analyzers.text.terms import key_of

from ..documents import Document
from ..results import Hit, Match, Snippet, Work
from ..schema import SEARCHED_FIELDS, field_name
from .concordance import MatchedText, occurrence_spans
from .details import details
from .snapshot import Snapshot
from .snippets import Found, excerpt, locate, locate_roles, whole

DESCRIBED = ("author", "date", "lang", "source", "url")
CLOSENESS = (
    "form",
    "prefix",
    "role",
    "lemma",
    "stem",
    "variant",
    "fuzzy",
    "name",
    "d1",
    "d2",
    "d3",
)


def passage_label(chapter: str, page: str) -> str:
    return " · ".join(filter(None, [chapter, page and f"p. {page}"]))


def _analysis_of(heading: Document) -> str:
    return heading.analysed_as or heading.lang


def _described(heading: Document) -> dict[str, Any]:
    return {name: getattr(heading, name) for name in DESCRIBED}


class Presenter:
    def __init__(
        self, snapshot: Snapshot, plan: Plan, scorer: Scorer, scores: Mapping[int, float]
    ) -> None:
        self._snapshot, self._plan, self._scorer, self._scores = snapshot, plan, scorer, scores
        self._stored = snapshot.stored_works

    @cached_property
    def _worth(self) -> dict[QueryWord, float]:
        return {query_word: self._scorer.rarity(query_word) for query_word in self._plan.sequence}

    def hit(self, work: int, docs: Sequence[int], snippets: int, explain: bool) -> Hit:
        """`docs` are the work's passages that match."""
        heading = self._stored.heading(work)
        lang = _analysis_of(heading)
        best = sorted(docs, key=lambda doc: (-self._scores[doc], doc))
        shown = self._with_matching_text(best, lang) or [work]
        return Hit(
            heading.id,
            self._scores[best[0]],
            self._field(work, heading, "title"),
            tuple(self._snippet(work, doc, lang, cut=True) for doc in shown[:snippets]),
            len(shown),
            matches=tuple(self._explain(best[0], heading)) if explain else (),
            details=details(heading.metadata, self._field(work, heading, "record")),
            **_described(heading),
        )

    def work(self, work: int, start: int, count: int) -> Work:
        heading = self._stored.heading(work)
        lang = _analysis_of(heading)
        docs = range(work, work + self._stored.cards[work].passages)
        matching = self._with_matching_text([d for d in docs if d in self._scores], lang)
        shown = docs[start : start + count]
        return Work(
            heading.id,
            self._field(work, heading, "title"),
            tuple(self._snippet(work, doc, lang, cut=False) for doc in shown),
            len(docs),
            tuple(doc - work for doc in matching),
            details=details(heading.metadata, self._field(work, heading, "record")),
            **_described(heading),
        )

    def matched_texts(self, work: int, docs: Sequence[int]) -> Iterator[MatchedText]:
        heading = self._stored.heading(work)
        lang = _analysis_of(heading)
        hit = Hit(heading.id, 0.0, Snippet(heading.title), **_described(heading))

        def spans(name: str, doc: int, text: str) -> tuple[tuple[int, int], ...]:
            return occurrence_spans(self._plan, text, self._locate(name, lang, doc, text))

        if in_title := spans("title", work, heading.title):
            yield MatchedText(hit, Snippet(heading.title, in_title), is_title=True)
        for doc in self._with_matching_text(docs, lang):
            text, chapter, page = self._stored.passage(doc)
            found = spans("text", doc, text)
            yield MatchedText(hit, Snippet(text, found, doc - work, chapter=chapter, page=page))

    def _with_matching_text(self, docs: Sequence[int], lang: str) -> list[int]:
        """Every passage of a work matches a word of its title, but has nothing to show for it."""
        field = field_name("text", lang)
        lists = [
            it
            for query_word in self._plan.sequence
            for it in self._scorer.lists(query_word).get(field, ())
        ]
        return [doc for doc in docs if any(doc in it.values for it in lists)]

    def _locate(self, name: str, lang: str, doc: int, text: str) -> list[Found]:
        if not text:
            return []
        analysed = self._snapshot.pipelines[lang].analyse(text, context=False)
        found = locate(self._plan, self._scorer, field_name(name, lang), doc, analysed)
        if self._snapshot.roles and doc in self._scores:
            found += locate_roles(self._plan, analysed)
        return found

    def _field(self, work: int, heading: Document, name: str) -> Snippet:
        text = getattr(heading, name)
        return whole(text, self._locate(name, _analysis_of(heading), work, text))

    def _snippet(self, work: int, doc: int, lang: str, cut: bool) -> Snippet:
        text, chapter, page = self._stored.passage(doc)
        label = passage_label(chapter, page)
        found = self._locate("text", lang, doc, text) if doc in self._scores else []
        if cut:
            snippet = excerpt(text, found, self._worth, doc - work, label)
        else:
            snippet = whole(text, found, doc - work, label)
        return replace(snippet, chapter=chapter, page=page)

    def _explain(self, doc: int, heading: Document) -> Iterator[Match]:
        texts = {name: getattr(heading, name) for name in SEARCHED_FIELDS}
        texts["text"] = self._stored.passage(doc).text
        postings = self._snapshot.postings
        for query_word in dict.fromkeys(self._plan.sequence):
            groups = sorted(
                query_word.groups.values(), key=lambda group: CLOSENESS.index(group.kind)
            )
            for group in groups:
                terms = [
                    key for key in self._scorer.present(group) if doc in postings.get(*key).counts
                ]
                if not terms:
                    continue
                found: dict[str, None] = {}
                for field, term in terms:
                    name, _, lang = field.partition("_")
                    pipeline = self._snapshot.pipelines[lang]
                    words = pipeline.analyse(texts.get(name, ""), context=False).written
                    positions = postings.positions(field, term, doc)
                    found |= {words[at]: None for at in positions if at < len(words)}
                key = query_word.text if group.kind == "prefix" else key_of(terms[0][1])
                score = self._scorer.query_word_scores(query_word)[doc]
                yield Match(query_word.text, group.kind, group.label or key, tuple(found), score)
                break
            else:
                yield Match(query_word.text, "none", "", (), 0.0)
