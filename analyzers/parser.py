"""Queries for a Whoosh schema of your own, with every reading of a word and the full ranking."""

import copy
import re
import weakref
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from whoosh import matching, qparser, query

from tvorba.files.errors import InputError
from tvorba.morphology.memo import Memo

from .analyzer import MorphologyAnalyzer
from .corrections import correctable, corrected, located_words, token_for
from .filters import KeyFilter, StopWordFilter
from .names import NameFilter
from .query.language import parse_query
from .query.planning import ALL_SYNONYMS, Plan, Source, Sources, Widening, cutters_of, role_sources
from .query.postings import Postings, postings_of
from .query.scoring import Scorer
from .query.tree import Node, Value, leaves, words_of
from .query.weights import DEFAULT_LEVEL
from .text.cutting import Cutter
from .text.pipeline import Pipeline
from .text.terms import LEVELS, SEARCH_LEVELS, check_level
from .tokenizer import WordTokenizer

_FIELD_NAME = re.compile(r"(\w+):")


def pipeline_of(field: Any) -> Pipeline | None:
    """The pipeline that gives the terms of a field's analyzer, if that is one of ours."""
    chain = getattr(field.analyzer, "items", [field.analyzer])
    if isinstance(chain[0], MorphologyAnalyzer):
        return chain[0].pipeline
    keys = [item for item in chain if isinstance(item, KeyFilter)]
    if not keys:
        return None
    widest = max(keys, key=lambda item: LEVELS.index(item.recipe.level)).pipeline
    names = next((item.marker for item in chain if isinstance(item, NameFilter)), None)
    stops = next(
        (item.pipeline.stop_words for item in chain if isinstance(item, StopWordFilter)), ()
    )
    pipeline = Pipeline(widest.normalizer, names, stops)
    pipeline.cutter = chain[0].cutter if isinstance(chain[0], WordTokenizer) else Cutter()
    return pipeline


class MorphologyParser:
    """Parses a query for `fields`: one name, several, or a mapping from name to weight.

    `level` narrows the search to less than the fields were indexed with. With `any_word`, a
    document needs only one of the words. `part_of` lets Dalmacija find Split, and
    `other_languages` lets Beč find Viedeň. With `shipped_synonyms`, tisuća finds hiljada.
    """

    def __init__(
        self,
        fields: str | Iterable[str] | Mapping[str, float],
        schema: Any,
        *,
        level: str = DEFAULT_LEVEL,
        any_word: bool = False,
        part_of: bool = False,
        other_languages: bool = False,
        shipped_synonyms: bool = True,
    ) -> None:
        if not isinstance(fields, Mapping):
            fields = dict.fromkeys([fields] if isinstance(fields, str) else fields, 1.0)
        self._fields, self._schema = dict(fields), schema
        for name in fields:
            if name not in schema or self._source(name) is None:
                raise InputError(f"the schema has no field {name!r} with a morphology analyzer")
        self._any_word = any_word
        check_level(level, SEARCH_LEVELS)
        self._widening = Widening(
            level, True, part_of, other_languages, () if shipped_synonyms else (ALL_SYNONYMS,)
        )

    def __getstate__(self) -> dict[str, Any]:
        return {name: it for name, it in vars(self).items() if name != "_source"}

    @cached_property
    def _source(self) -> Callable[[str], Source | None]:
        def source(name: str) -> Source | None:
            pipeline = pipeline_of(self._schema[name])
            return Source(name, pipeline, self._fields.get(name, 1.0)) if pipeline else None

        return Memo(source, 1000).__getitem__

    def parse(self, text: str) -> Any:
        """A Whoosh query. Only a query that is too long or too costly is refused."""
        schema = self._schema
        # A schema does not list the fields that only fit one of its patterns, such as text_*.
        named = [name for name in _FIELD_NAME.findall(text) if name in schema]
        found = {
            name: self._source(name)
            for name in (*schema.names(), *self._fields, *named)
            if schema[name].indexed
        }
        sources: dict[str | None, list[Source]] = {name: [it] for name, it in found.items() if it}
        sources[None] = [sources[name][0] for name in self._fields]
        roles = {role: it for role, it in role_sources(sources[None]).items() if role not in schema}
        sources.update(roles.items())
        values = [name for name, source in found.items() if source is None]
        tree = parse_query(text, cutters_of(sources), self._any_word, values)
        if tree is None:
            return query.NullQuery
        return RankedQuery(self, text, tree, sources, self._widening, tuple(roles), self._any_word)


def _parsed_again(parser: MorphologyParser, text: str, boost: float) -> Any:
    return parser.parse(text).with_boost(boost)


def value_docs(searcher: Any, value: Value) -> Iterable[int]:
    """The documents with a value in a field that is not ours, as Whoosh's parser reads it."""
    text = f'"{value.text}"' if " " in value.text and value.text[0] not in "[{" else value.text
    try:
        parsed = qparser.QueryParser(value.field, searcher.schema).parse(text)
        return list(searcher.docs_for_query(parsed))
    except (ValueError, ArithmeticError, query.QueryError, qparser.QueryParserError) as error:
        raise InputError(f"{value.text!r} is not a value of {value.field}") from error


class RankedQuery(query.Query):
    """A whole query as one Whoosh query, which brings its own scores.

    It can be combined with other queries, filtered, sorted, paged and highlighted.
    """

    def __init__(
        self,
        parser: MorphologyParser,
        text: str,
        tree: Node,
        sources: Sources,
        widening: Widening,
        roles: Sequence[str],
        any_word: bool,
    ) -> None:
        self._parser, self.text, self.boost, self._any_word = parser, text, 1.0, any_word
        self._tree, self._sources, self._widening, self._roles = tree, sources, widening, roles
        self._scored: tuple[weakref.ref[Any], list[tuple[int, float]]] | None = None

    def __repr__(self) -> str:
        return f"RankedQuery({self.text!r}, level={self._widening.level!r})"

    def __str__(self) -> str:
        return self.text

    __unicode__ = __str__

    def _identity(self) -> tuple[object, ...]:
        fields = tuple(source.field for source in self._sources[None])
        return self._tree, fields, self._widening, self._any_word, self.boost

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RankedQuery) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __copy__(self) -> "RankedQuery":
        twin = object.__new__(type(self))
        twin.__dict__.update(vars(self))
        return twin

    def __deepcopy__(self, memo: object) -> "RankedQuery":
        return copy.copy(self)

    def __reduce__(self) -> tuple[object, ...]:
        return _parsed_again, (self._parser, self.text, self.boost)

    def all_tokens(self, boost: float = 1.0) -> Iterator[Any]:
        """What `correct_query` may correct: the open words, in the first of their fields."""
        words = (
            it
            for leaf in leaves(self._tree)
            if not isinstance(leaf, Value)
            for it in words_of(leaf)
        )
        for word in dict.fromkeys(it for it in words if it.is_open):
            field, pipeline, _ = self._sources[word.field][0]
            for text, start, end in located_words(pipeline, self.text):
                if text == word.text:
                    yield token_for(field, correctable(pipeline, text), start, end, boost)

    def replace(self, fieldname: str, oldtext: str, newtext: str) -> Any:
        if fieldname not in self._sources:
            return copy.copy(self)
        text = corrected(self._sources[fieldname][0].pipeline, self.text, oldtext, newtext)
        return _parsed_again(self._parser, text, self.boost)

    def field(self) -> str | None:
        return None

    def estimate_size(self, ixreader: Any) -> int:
        return int(ixreader.doc_count())

    def _plan(self, reader: Any) -> tuple[Plan, Postings]:
        postings = postings_of(reader)
        settings = self._widening, self._roles, self._any_word
        return Plan(self._tree, self._sources, postings.terms, *settings), postings

    def is_leaf(self) -> bool:
        return False

    def leaves(self) -> Iterator[Any]:
        """Whoosh asks a query's leaves what to highlight, one field at a time."""
        for name in {source.field for sources in self._sources.values() for source in sources}:
            yield _FieldTerms(self, name)

    def terms_in(self, reader: Any) -> set[tuple[str, str]]:
        return {
            term for query_word in self._plan(reader)[0].sequence for term in query_word.terms()
        }

    def matcher(self, searcher: Any, context: Any = None) -> Any:
        # Whoosh asks once a segment, but rarity is a matter of the whole index.
        whole = searcher.get_parent()
        scored = self._scored
        if scored is None or scored[0]() is not whole:
            plan, postings = self._plan(whole.reader())
            scores = Scorer(plan, postings, lambda value: value_docs(whole, value)).scores()
            scored = self._scored = weakref.ref(whole), sorted(scores.items())
        first = next((at for leaf, at in whole.leaf_searchers() if leaf is searcher), 0)
        end = first + searcher.doc_count_all()
        found = scored[1][bisect_left(scored[1], (first,)) : bisect_left(scored[1], (end,))]
        if not found:
            return matching.NullMatcher()
        weights = [score * self.boost for _, score in found]
        return _ScoredMatcher([doc - first for doc, _ in found], weights, self, searcher.reader())


class _FieldTerms(query.Query):
    """The terms that a ranked query looks for in one field."""

    def __init__(self, ranked: RankedQuery, fieldname: str) -> None:
        self._ranked, self.fieldname = ranked, fieldname

    def expanded_terms(self, ixreader: Any, phrases: bool = True) -> Iterator[tuple[str, str]]:
        return (term for term in self._ranked.terms_in(ixreader) if term[0] == self.fieldname)

    def __hash__(self) -> int:
        return hash((self._ranked, self.fieldname))


class _ScoredMatcher(matching.ListMatcher):
    """Documents whose scores are known, and on request the terms that each of them matched."""

    def __init__(self, docs: list[int], scores: list[float], ranked: Any, reader: Any) -> None:
        super().__init__(docs, scores)
        self._ranked, self._reader = ranked, reader

    def copy(self) -> "_ScoredMatcher":
        return copy.copy(self)

    def replace(self, minquality: float = 0) -> Any:
        """Never dropped for its scores: Whoosh would then count too few hits for a page's total."""
        return self if self.is_active() else matching.NullMatcher()

    def supports(self, astype: str) -> bool:
        return False

    def term_matchers(self) -> Iterator[Any]:
        """Whoosh keeps these while it collects, and asks each whether it is at the document."""
        for field, text in self._ranked.terms_in(self._reader):
            if (field, text) in self._reader:
                docs = set(self._reader.postings(field, text).all_ids())
                yield _TermAtDocument(self, (field, text.encode()), docs)

    def matching_terms(self, id: int | None = None) -> Iterator[tuple[str, bytes]]:
        return (term.term() for term in self.term_matchers() if term.is_active())


class _TermAtDocument:
    def __init__(self, parent: _ScoredMatcher, term: tuple[str, bytes], docs: set[int]) -> None:
        self._parent, self._term, self._docs = parent, term, docs

    def is_active(self) -> bool:
        return bool(self._parent.is_active()) and self.id() in self._docs

    def id(self) -> int:
        return int(self._parent.id())

    def term(self) -> tuple[str, bytes]:
        return self._term
