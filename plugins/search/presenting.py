"""Turning a cluster's hits into snippets and explanations."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fnmatch import fnmatchcase

from tvorba.analyzers.query.patterns import spellings_of
from tvorba.analyzers.query.planning import Group, Plan, QueryWord
from tvorba.analyzers.text.pipeline import Pipeline
from tvorba.analyzers.text.terms import key_of
from tvorba.analyzers.text.words import spans
from tvorba.files.scripts import fold
from tvorba.index.documents import web_address
from tvorba.index.results import Detail, Hit, Match, Snippet
from tvorba.index.schema import SEARCHED_FIELDS
from tvorba.index.search.concordance import MatchedText, occurrence_spans
from tvorba.index.search.details import details
from tvorba.index.search.hits import CLOSENESS, DESCRIBED, passage_label
from tvorba.index.search.snippets import Found, excerpt, whole
from tvorba.morphology.memo import Memo

from ..client.connection import Json
from .queries import QueryBuilder

# Unicode reserves these for a program's own use.
_OPEN, _CLOSE = "\ufdd0", "\ufdd1"
_MARKED = re.compile(f"{_OPEN}([^{_CLOSE}]*){_CLOSE}")


def highlight_request(builder: QueryBuilder) -> Json:
    """Whole fields with their matches marked: the text stays text, and offsets can be read off."""
    return {
        "type": "unified",
        "number_of_fragments": 0,
        "pre_tags": [_OPEN],
        "post_tags": [_CLOSE],
        "fields": {
            field: {"highlight_query": builder.highlights(field)} for field in builder.fields
        },
    }


def described(hit: Json) -> Json:
    """What every view shows of a work. Other programs write to a cluster, so a link is checked."""
    found = {name: hit["_source"].get(name, "") for name in DESCRIBED}
    return found | {"url": web_address(str(found["url"]))}


class Presenter:
    """The cluster says which words matched, and their keys say what each of them matched."""

    def __init__(self, plan: Plan, pipeline: Pipeline) -> None:
        self._plan, self._pipeline = plan, pipeline
        self._worth = dict.fromkeys(plan.sequence, 1.0)
        self._shared = Memo(self._shared_keys)

    def title(self, hit: Json) -> Snippet:
        return whole(hit["_source"].get("title", ""), self._found(hit, "title"))

    def details(self, hit: Json) -> tuple[Detail, ...]:
        record = whole(hit["_source"].get("record", ""), self._found(hit, "record"))
        return details(hit["_source"].get("metadata", {}), record)

    def words(self, hit: Json) -> list[str]:
        """Those that matched, in any field."""
        source = hit["_source"]
        return [source[f][it.start : it.end] for f in SEARCHED_FIELDS for it in self._found(hit, f)]

    def matched_texts(self, hit: Json, with_title: bool) -> Iterator[MatchedText]:
        source = hit["_source"]
        title, text = Snippet(source.get("title", "")), self.snippet(hit, cut=False)
        work = Hit(source.get("work", hit["_id"]), 0.0, title, **described(hit))
        for field, shown in [("title", title)] * with_title + [("text", text)]:
            if found := occurrence_spans(self._plan, shown.text, self._found(hit, field)):
                yield MatchedText(work, replace(shown, highlights=found), field == "title")

    def snippet(self, hit: Json, *, cut: bool) -> Snippet:
        source = hit["_source"]
        text, chapter, page = (source.get(name, "") for name in ("text", "chapter", "page"))
        place = source.get("passage", 0), passage_label(chapter, page)
        found = self._found(hit, "text")
        snippet = excerpt(text, found, self._worth, *place) if cut else whole(text, found, *place)
        return replace(snippet, chapter=chapter, page=page)

    def explain(self, hit: Json) -> Iterator[Match]:
        matched = hit.get("matched_queries", {})
        scores = matched if isinstance(matched, dict) else dict.fromkeys(matched, 0.0)
        words = self.words(hit)
        numbers = {query_word: str(number) for number, query_word in enumerate(self._plan.sequence)}
        for query_word, number in numbers.items():
            if number not in scores:
                yield Match(query_word.text, "none", "", (), 0.0)
                continue
            shared = {
                word: self._shared[word][query_word]
                for word in words
                if query_word in self._shared[word]
            }
            # With no key in common, it was found by a name's phrase, or by the fallback's stem.
            name = next(
                (group for group in query_word.groups.values() if group.kind == "name"), None
            )
            loose = ("name", name.label) if name else ("stem", query_word.text.lower())
            best = min(shared.values(), key=lambda it: CLOSENESS.index(it[0]), default=loose)
            unexplained = [word for word in words if not self._shared[word]]
            found = [word for word in shared if shared[word] == best] or unexplained
            yield Match(query_word.text, *best, tuple(dict.fromkeys(found)), scores[number])

    def _found(self, hit: Json, field: str) -> list[Found]:
        text = hit["_source"].get(field, "")
        marked = "".join(hit.get("highlight", {}).get(field, ()))
        if not self._plan.sequence or _OPEN in text or _CLOSE in text:
            return []
        pieces = _MARKED.split(marked)
        # Servers may trim the field's white space.
        at = text.find("".join(pieces))
        found = []
        for number, piece in enumerate(pieces if at >= 0 else ()):
            if number % 2:
                cut = self._pipeline.cutter.cut(piece)
                for start, end in spans(cut.written, cut.gaps, at):
                    query_word = next(iter(self._shared[text[start:end]]), self._plan.sequence[0])
                    found.append(Found(start, end, query_word))
            at += len(piece)
        return found

    def _shared_keys(self, word: str) -> dict[QueryWord, tuple[str, str]]:
        """For each query word that this word matches, the kind and name of their closest key."""
        terms = {key.term for token in self._pipeline.analyse(word) for key in token.keys}
        normalizer = self._pipeline.normalizer
        shared = {}
        for query_word in self._plan.sequence:
            patterns = (
                spellings_of(query_word.text, normalizer) if query_word.word.is_pattern else ()
            )
            if any(fnmatchcase(fold(normalizer.form(word)), fold(it)) for it in patterns):
                shared[query_word] = "prefix", query_word.text
            for group in sorted(query_word.groups.values(), key=_distance):
                if term := next((term for _, term in group.terms if term in terms), None):
                    shared.setdefault(query_word, (group.kind, group.label or key_of(term)))
        return shared


def _distance(group: Group) -> int:
    return CLOSENESS.index(group.kind)
