"""From a parsed query to the index terms that each of its words looks for."""

import functools
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import filterfalse, groupby
from typing import Literal, NamedTuple

from tvorba.files.errors import InputError
from tvorba.files.scripts import fold
from tvorba.languages import stop_words
from tvorba.morphology.orthography import could_be

from ..text.pipeline import Pipeline
from ..text.terms import (
    FAMILY_LEVELS,
    SEARCH_LEVELS,
    SpanTerm,
    check_level,
    form_of,
    form_term,
    key_of,
    kind_of,
    prefix_term,
    spellings_term,
)
from .language import Node, Or, Phrase, Word, leaves
from .weights import DEFAULT_LEVEL, WEIGHTS

MAX_PREFIX_TERMS = 50_000
# A less likely reading of a query word finds its own forms, but not its relatives.
_WORTH_WIDENING = 0.03

# The terms of a field that start with a prefix.
Vocabulary = Callable[[str, str], Iterable[str]]


class Source(NamedTuple):
    """A Whoosh field, and the pipeline that it was indexed with."""

    field: str
    pipeline: Pipeline
    boost: float = 1.0


def role_sources(sources: Iterable[Source]) -> dict[str, list[Source]]:
    """For each role that a query may name (subject:vlada), the fields that have it."""
    roles: dict[str, list[Source]] = {}
    for source in sources:
        for role in source.pipeline.model.roles if source.pipeline.model else ():
            roles.setdefault(role, []).append(source)
    return roles


@dataclass(frozen=True)
class Widening:
    """How far a query is widened. `without` holds the ids of expansions that are switched off."""

    level: str = DEFAULT_LEVEL
    names: bool = True
    part_of: bool = False
    other_languages: bool = False
    without: Collection[str] = ()


@dataclass
class Group:
    """Terms that are scored as one. `terms` maps (field, term) to its share."""

    kind: str
    weight: float
    label: str = ""
    terms: dict[tuple[str, str], float] = field(default_factory=dict)


@dataclass(eq=False)
class QueryWord:
    """A query word with what it looks for, closest first: for kuće, its form, kuća and 3:kuća."""

    text: str
    groups: dict[str, Group] = field(default_factory=dict)
    is_stop_word: bool = False
    is_role: bool = False

    def terms(self) -> set[tuple[str, str]]:
        return {term for group in self.groups.values() for term in group.terms}


class Expansion(NamedTuple):
    id: str
    word: str
    kind: str
    label: str
    active: bool


class Plan:
    """`sources` gives the Whoosh fields behind each field of the query, None being the default."""

    def __init__(
        self,
        tree: Node | None,
        sources: Mapping[str | None, Sequence[Source]],
        vocabulary: Vocabulary,
        widening: Widening,
        roles: Collection[str] = (),
        any_word: bool = False,
    ) -> None:
        self.tree = tree
        self.boosts = {s.field: s.boost for fields in sources.values() for s in fields}
        self.query_words: dict[Word | Phrase, list[QueryWord]] = {}
        self.expansions: dict[str, Expansion] = {}
        # Terms that raise a match's score, but cannot make a match.
        self.bonuses: list[Group] = []
        self._sources, self._vocabulary, self._widening, self._roles = (
            sources,
            vocabulary,
            widening,
            roles,
        )
        depth = SEARCH_LEVELS.index(check_level(widening.level, SEARCH_LEVELS))
        self._kinds = {*SEARCH_LEVELS[: depth + 1], *(["stem"] if depth else [])}
        self._prefix_terms_left = MAX_PREFIX_TERMS

        texts = [leaf for leaf in leaves(tree, negated=True) if isinstance(leaf, Word | Phrase)]
        # One diacritic shows that the user types them, and means the words as written.
        self._plain = all(word.isascii() for leaf in texts for word in _words(leaf))
        runs = [
            ([leaf for leaf in run if isinstance(leaf, Word)], source)
            for name, group in groupby(texts, _open_field)
            if depth and name is not False and name not in roles and (run := list(group))
            for source in sources[name]
        ]
        self._places = {
            (run[at], source.field)
            for run, source in runs
            if source.pipeline.names
            for at in source.pipeline.names.places([word.text for word in run])
        }
        for leaf in texts:
            if leaf not in self.query_words:
                self.query_words[leaf] = self._query_words(leaf)
        for words, source in runs:
            self._add_marks([word for word in words if self.query_words[word]], source)
        if any_word and isinstance(tree, Or):
            # Nearly every text has a function word, so one alone is no match.
            self.tree = Or(tuple(filterfalse(self._is_function_word, tree.parts)) or tree.parts)
        self.wanted = [leaf for leaf in leaves(self.tree) if isinstance(leaf, Word | Phrase)]
        # The words that are looked for, in the query's order.
        self.sequence = [
            query_word for leaf in self.wanted for query_word in self.query_words[leaf]
        ]
        # Where a phrase is one alternative, its words count even in a text that has them apart.
        for part in tree.parts if isinstance(tree, Or) else ():
            if isinstance(part, Phrase):
                self.bonuses += [
                    it for query_word in self.query_words[part] for it in query_word.groups.values()
                ]

    def _is_function_word(self, node: Node) -> bool:
        if not isinstance(node, Word) or _open_field(node) is False:
            return False
        groups = [
            group for query_word in self.query_words[node] for group in query_word.groups.values()
        ]
        if any(group.kind == "name" for group in groups):
            return False
        normalizers = [source.pipeline.normalizer for source in self._sources[node.field]]
        return all(
            it.form(node.text) in _function_words(it.lang, self._plain) for it in normalizers
        )

    def _query_words(self, leaf: Word | Phrase) -> list[QueryWord]:
        query_words = []
        for word in _words(leaf):
            query_word = QueryWord(word, is_role=leaf.field in self._roles)
            for source in self._sources[leaf.field]:
                if isinstance(leaf, Word) and leaf.prefix:
                    self._add_prefix(query_word, source)
                elif source.pipeline.stopped[word]:
                    query_word.is_stop_word = True
                elif query_word.is_role:
                    self._add_role(query_word, source, leaf.field or "")
                else:
                    self._add_keys(query_word, source, leaf)
            if query_word.groups or not query_word.is_stop_word:
                query_words.append(query_word)
        return query_words

    def _add(
        self, query_word: QueryWord, source: Source, kind: str, shares: Mapping[str, float]
    ) -> None:
        """The likeliest term counts fully, and the others in proportion."""
        if shares:
            group = query_word.groups.setdefault(kind, Group(kind, WEIGHTS[kind]))
            top = max(shares.values()) or 1.0
            group.terms |= {(source.field, term): share / top for term, share in shares.items()}

    def _add_prefix(self, query_word: QueryWord, source: Source) -> None:
        typed = source.pipeline.normalizer.form(query_word.text)
        shares = {}
        for start in source.pipeline.normalizer.orthography.respellings(typed):
            for term in self._vocabulary(source.field, prefix_term(start)):
                self._prefix_terms_left -= 1
                if self._prefix_terms_left < 0:
                    raise InputError(f"{query_word.text}* begins too many words; type more of it")
                if could_be(start, form_of(term)[: len(start)]):
                    shares[term] = 1.0
        self._add(query_word, source, "prefix", shares)

    def _add_role(self, query_word: QueryWord, source: Source, role: str) -> None:
        from ..text.syntax import role_term

        readings = source.pipeline.normalizer.morphology.readings(
            query_word.text, plain=self._plain
        )
        self._add(
            query_word, source, "role", {role_term(role, r.key): r.weight for r in readings[::-1]}
        )

    def _add_keys(self, query_word: QueryWord, source: Source, leaf: Word | Phrase) -> None:
        normalizer = source.pipeline.normalizer
        form = normalizer.form(query_word.text)
        exact = leaf.exact or self._widening.level == "form"
        if normalizer.level in ("form", "stem"):
            self._add(query_word, source, "form", {form_term(form): 1.0})
            if normalizer.level == "stem" and not exact:
                self._add(
                    query_word,
                    source,
                    "stem",
                    dict.fromkeys(normalizer.terms(query_word.text), 1.0),
                )
            return
        # A place is not its common namesake, and names find its relatives better than families.
        is_place = (leaf, source.field) in self._places
        readings = normalizer.morphology.readings(
            query_word.text, plain=self._plain, initial=not is_place
        )
        if is_place:
            readings = tuple(r for r in readings if r.key == readings[0].key)
        forms = {form_term(form): 1.0}
        if exact:
            # A word that needs no diacritics is meant as it stands: kuca, but kuci for kući.
            if all(reading.source != "lexicon" for reading in readings):
                forms |= dict.fromkeys(self._spellings(source, form), 1.0)
            self._add(query_word, source, "form", forms)
            return
        if readings[0].source in ("guess", "none"):
            # The lexicon cannot restore this word's diacritics, but the index may.
            forms |= dict.fromkeys(self._spellings(source, form), 1.0)
        readings = tuple(r for r in readings if self._allows(query_word, "lemma", r.key, r.lemma))
        for reading in readings:
            term = form_term(reading.form.lower())
            forms[term] = max(forms.get(term, 0.0), min(1, reading.weight / readings[0].weight))
        self._add(query_word, source, "form", forms)
        by_kind: dict[str, dict[str, float]] = {}
        for term, share in normalizer.weigh(readings).items():
            if share >= _WORTH_WIDENING or kind_of(term) == "lemma":
                by_kind.setdefault(kind_of(term), {})[term] = share
        kinds = [kind for kind in by_kind if kind in self._kinds]
        if kinds[1:]:
            root = key_of(next(iter(by_kind[kinds[-1]])))
            is_narrow = is_place or isinstance(leaf, Phrase)
            if is_narrow or not self._allows(query_word, "family", root, root):
                kinds = [kind for kind in kinds if kind not in FAMILY_LEVELS]
        for kind in kinds:
            self._add(query_word, source, kind, by_kind[kind])
        if kinds:
            # So that a word weighs the same at every level, the widest takes the rest.
            wider = SEARCH_LEVELS[SEARCH_LEVELS.index(kinds[-1]) :]
            query_word.groups[kinds[-1]].weight = sum(WEIGHTS[kind] for kind in wider)

    def _spellings(self, source: Source, form: str) -> Iterator[str]:
        """The index's form terms that `form` could be, typed without diacritics."""
        for typed in source.pipeline.normalizer.orthography.respellings(form):
            for term in self._vocabulary(source.field, spellings_term(typed)):
                if could_be(typed, form_of(term)):
                    yield term

    def _allows(self, query_word: QueryWord, kind: str, key: str, label: str) -> bool:
        """Record an expansion for the user to see, and say whether they have left it on."""
        name = f"{kind}:{key}"
        active = name not in self._widening.without
        self.expansions.setdefault(name, Expansion(name, query_word.text, kind, label, active))
        return active

    def _add_marks(self, run: list[Word], source: Source) -> None:
        words, widening = [word.text for word in run], self._widening
        names, model = source.pipeline.names, source.pipeline.model
        if names and widening.names:
            options = {"part_of": widening.part_of, "other_languages": widening.other_languages}
            for mark in names.query_marks(words, **options):
                for word in run[mark.start : mark.end]:
                    self._add_name(self.query_words[word][0], source, mark)
        for mark in model.query_marks(words) if model else ():
            terms = {(source.field, mark.term): 1.0}
            self.bonuses.append(Group("syntax", WEIGHTS["syntax"] * mark.weight, "", terms))

    def _add_name(self, query_word: QueryWord, source: Source, mark: SpanTerm) -> None:
        label = mark.label or mark.term
        if self._allows(query_word, "name", label, label):
            # Predicted forms are ordinary terms, and are scored together as one name.
            name = mark.term if kind_of(mark.term) == "name" else f"predicted {label}"
            group = query_word.groups.setdefault(name, Group("name", 0.0, label))
            group.weight = max(group.weight, WEIGHTS["name"] * mark.weight)
            group.terms[source.field, mark.term] = 1.0


@functools.cache
def _function_words(lang: str, plain: bool) -> frozenset[str]:
    return frozenset(map(fold, stop_words(lang))) if plain else stop_words(lang)


def _words(leaf: Word | Phrase) -> tuple[str, ...]:
    return leaf.words if isinstance(leaf, Phrase) else (leaf.text,)


def _open_field(leaf: Word | Phrase) -> str | Literal[False] | None:
    """The field of a word that may be part of a name; False for quoted words and prefixes."""
    return isinstance(leaf, Word) and not leaf.exact and not leaf.prefix and leaf.field
