"""The query language.

    zakon o radu       all the words, in any form       zakon OR uredba, (a OR b) c
    zakon -rad         without a word; also NOT rad     +u, a function word that must be there
    "Crna Gora"        a phrase, also in „“ or »«       "zakon radu"~2, with words between
    "gore"             that exact form                  ="Crnoj Gori"
    osje*  kni?nica    any letters; one letter          knjižnca~, a slip or two away
    zakon^2            counts twice                     title:zakon, naslov:(a b), year:1918

Whatever is not well-formed syntax is read as plain words, so a pasted headline is a query.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import groupby

from tvorba.files.errors import InputError
from tvorba.files.scripts import fold, to_latin
from tvorba.languages.registry import SHIPPED

from ..text.cutting import Cutter
from ..text.words import TOKEN, split_words
from .tree import And, Node, Not, Or, Value, Word, boosted, joined
from .words import QueryText

MAX_QUERY_LENGTH = 10_000
MAX_QUERY_WORDS = 300
MAX_NESTING = 30
MAX_EDITS = 2

# For each field that a query may name, None being the default, how its text was cut. The inner
# mapping has several fields only if the default ones were cut in different ways.
Cutters = Mapping[str | None, Mapping[str | None, Cutter]]

_OPERATORS = ("AND", "OR", "NOT")
_FIELD_NAMES = {name: field for it in SHIPPED for name, field in it.field_names.items()}
_QUOTES = '"„“”«»'
_NUMBER = r"\d{1,4}(?:\.\d{1,4})?"
_SUFFIXES = rf"(?:~(?P<tilde>{_NUMBER})?(?P<loose>))?(?:\^(?P<boost>{_NUMBER}))?"
_TOKEN = re.compile(
    rf"""(?P<sign>(?<![^\s(])[-+\u2212](?=[^\W\d_]|[({_QUOTES}]))?
        (?:(?P<field>[^\W\d]\w*):(?=[^\s)]))?
        (?:(?:(?P<quoted>=?(?:"[^"]*"|[„“”][^"„“”]*["“”]|»[^«»]*«|«[^«»]*»))|(?P<close>\))){_SUFFIXES}
          |(?P<open>\()|(?P<text>[^\s(){_QUOTES}]+|[{_QUOTES}]))""",
    re.VERBOSE,
)
# A power such as 10^6 or x^2 is no boost.
_TEXT_SUFFIXES = re.compile(rf"(?:(?<=[^\W\d_]{{2}})|(?<=\*)|(?<=\w)(?=~))(?=[~^]){_SUFFIXES}\Z")
_RANGE = re.compile(r"[\[{][^\[\]{}]*\bTO\b[^\[\]{}]*[\]}]")


@dataclass(frozen=True)
class _Token:
    kind: str  # quoted, text, a bracket or an operator
    start: int
    end: int
    field: str | None = None
    sign: str = ""
    # What follows a ~, if there is one.
    tilde: str | None = None
    boost: float = 1.0

    @property
    def is_plain(self) -> bool:
        return self == _Token("text", self.start, self.end)


def parse_query(
    text: str, cutters: Cutters, any_word: bool = False, values: Collection[str] = ()
) -> Node | None:
    """The query's tree, or None if it has no words.

    `values` are the fields that hold no running text. With `any_word`, words that no operator
    joins are alternatives.
    """
    if len(text) > MAX_QUERY_LENGTH:
        raise InputError(f"the query has {len(text)} characters; the limit is {MAX_QUERY_LENGTH}")
    count = len(split_words(text, TOKEN)[0])
    if count > MAX_QUERY_WORDS:
        raise InputError(f"the query has {count} words; the limit is {MAX_QUERY_WORDS}")
    tokens = _without_stray_brackets(list(_tokens(text, {*cutters, *values}, values)))
    return _Parser(text, tokens, cutters, any_word, values).group(None)


def field_named(name: str, fields: Collection[str | None]) -> str | None:
    """The field that a name stands for, in any of the languages: title for Наслов."""
    plain = fold(to_latin(name).lower())
    return next((it for it in (name, plain, _FIELD_NAMES.get(plain)) if it and it in fields), None)


def _tokens(text: str, fields: Collection[str | None], values: Collection[str]) -> Iterator[_Token]:
    position = 0
    while match := _TOKEN.search(text, position):
        position = match.end()
        sign = (match["sign"] or "").replace("\u2212", "-")
        part = next(name for name in ("quoted", "close", "open", "text") if match[name])
        start, end = match.span(part)
        field = field_named(match["field"], fields) if match["field"] else None
        if match["field"] and not field:
            if part == "text":
                start = match.start("field")
            else:
                yield _Token("text", *match.span("field"))
        suffixes: re.Match[str] | None = match
        if field in values and (bounds := _RANGE.match(text, start)):
            part, end, position, suffixes = "text", bounds.end(), bounds.end(), None
        elif part == "text" and field not in values:
            suffixes = _TEXT_SUFFIXES.search(text, start, end)
            end = suffixes.start() if suffixes else end
        kind = {"open": "(", "close": ")"}.get(part, part)
        token = _Token(kind, start, end, field, sign)
        if suffixes:
            tilde = None if suffixes["loose"] is None else suffixes["tilde"] or ""
            token = replace(token, tilde=tilde, boost=float(suffixes["boost"] or 1))
        is_operator = token.is_plain and text[start:end] in _OPERATORS
        yield replace(token, kind=text[start:end]) if is_operator else token


def _without_stray_brackets(tokens: list[_Token]) -> list[_Token]:
    opened: list[int] = []
    paired = set()
    for i, token in enumerate(tokens):
        if token.kind == "(":
            opened.append(i)
        elif token.kind == ")" and opened:
            start = opened.pop()
            if len(opened) < MAX_NESTING:
                paired |= {start, i}
    return [token for i, token in enumerate(tokens) if token.kind not in "()" or i in paired]


def _edits(tilde: str, word: str) -> int:
    """As in Lucene, a bare ~ or a fraction allows more edits the longer the word is."""
    if tilde.isdecimal():
        if int(tilde) > MAX_EDITS:
            raise InputError(f"{word}~{tilde} would match too much; the limit is ~{MAX_EDITS}")
        return int(tilde)
    return 0 if len(word) < 3 else 1 if len(word) < 6 else MAX_EDITS


class _Parser:
    """NOT binds tightest, then AND, then OR; standing side by side binds loosest."""

    def __init__(
        self,
        text: str,
        tokens: list[_Token],
        cutters: Cutters,
        any_word: bool,
        values: Collection[str],
    ) -> None:
        self._text, self._cutters, self._values = text, cutters, values
        self._tokens = tokens[::-1]
        self._side_by_side: type[And] | type[Or] = Or if any_word else And
        self._texts: dict[tuple[int, int, Cutter], QueryText] = {}
        # Plain words that stand side by side are cut together, since one token may span several.
        self._runs: dict[_Token, tuple[int, int]] = {}
        for is_plain, group in groupby(tokens, lambda token: token.is_plain):
            run = list(group)
            self._runs |= dict.fromkeys(run if is_plain else (), (run[0].start, run[-1].end))

    def _next_is(self, *kinds: str) -> bool:
        return bool(self._tokens) and self._tokens[-1].kind in kinds

    def _take_operator(self, operator: str) -> bool:
        """An operator with nothing after it is left to be read as a word."""
        found = self._next_is(operator) and len(self._tokens) > 1 and self._tokens[-2].kind != ")"
        if found:
            self._tokens.pop()
        return found

    def group(self, field: str | None) -> Node | None:
        nodes: list[Node] = []
        # These narrow the result even where any word will do.
        limits: list[Node] = []
        while self._tokens and not self._next_is(")"):
            is_required = self._tokens[-1].sign == "+"
            if node := self._chain("OR", field):
                nodes.append(node)
                limits += [node] * (is_required or isinstance(node, Not | Value))
        if self._side_by_side is And or not limits:
            return joined(self._side_by_side, nodes)
        wanted = joined(Or, [node for node in nodes if not isinstance(node, Not | Value)])
        return joined(And, list(dict.fromkeys([wanted, *limits])) if wanted else limits)

    def _chain(self, operator: str, field: str | None) -> Node | None:
        nodes = []
        while True:
            node = self._chain("AND", field) if operator == "OR" else self._negation(field)
            if node:
                nodes.append(node)
            if not self._take_operator(operator):
                return joined(Or if operator == "OR" else And, nodes)

    def _negation(self, field: str | None) -> Node | None:
        negated = False
        while self._take_operator("NOT"):
            negated = not negated
        negated ^= self._tokens[-1].sign == "-"
        node = self._operand(field)
        return Not(node) if node and negated else node

    def _operand(self, field: str | None) -> Node | None:
        token = self._tokens.pop()
        field = token.field or field
        node: Node | None
        if token.kind == "(":
            node = self.group(field)
            token = self._tokens.pop()
        elif field is not None and field in self._values:
            value = self._text[token.start : token.end]
            return Value(field, value.lstrip("=")[1:-1] if token.kind == "quoted" else value)
        else:
            node = self._words(token, self._cutters[field])
        return node and boosted(node, token.boost)

    def _words(self, token: _Token, cutters: Mapping[str | None, Cutter]) -> Node | None:
        first, last = self._runs.get(token, (token.start, token.end))
        texts = {field: self._cut(first, last, cutter) for field, cutter in cutters.items()}
        if token.kind == "quoted":
            found = [self._quoted(token, text, field) for field, text in texts.items()]
        else:
            start = token.start - first
            end = max(text.extent(start, token.end - first) for text in texts.values())
            while self._tokens and self._tokens[-1].start - first < end:
                end = max(end, self._tokens.pop().end - first)
            found = [
                self._unquoted(token, text.nodes(start, end, it)) for it, text in texts.items()
            ]
        return joined(Or, list(filter(None, found)))

    def _cut(self, start: int, end: int, cutter: Cutter) -> QueryText:
        if (start, end, cutter) not in self._texts:
            self._texts[start, end, cutter] = QueryText(self._text[start:end], cutter)
        return self._texts[start, end, cutter]

    def _quoted(self, token: _Token, text: QueryText, field: str | None) -> Node | None:
        opening = self._text[token.start]
        node = text.phrase(field, exact=opening == "=", slop=int(float(token.tilde or 0)))
        # Typographic quotes round one word come with a pasted headline, and ask for no exact form.
        return replace(node, exact=True) if isinstance(node, Word) and opening == '"' else node

    def _unquoted(self, token: _Token, nodes: Iterator[Node]) -> Node | None:
        found = [
            replace(
                node,
                required=node.required or bool(token.sign),
                fuzziness=0
                if token.tilde is None or node.is_pattern
                else _edits(token.tilde, node.text),
            )
            if isinstance(node, Word)
            else node
            for node in nodes
        ]
        return joined(And if token.sign else self._side_by_side, found)
