"""The query language, parsed into a tree that knows no engine.

    zakon o radu       all the words, in any form       zakon OR uredba, zakon NOT rad, (a OR b) c
    "Crna Gora"        a phrase, in any form            "gore", ="Crnoj Gori"   that exact form
    osje*              words that begin so              title:zakon, title:(a b), year:1918

Whatever is not well-formed syntax is read as plain words, so a pasted headline is a query.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from tvorba.files.errors import InputError

from ..text.words import split_words

MAX_QUERY_LENGTH = 10_000
MAX_QUERY_WORDS = 300
MAX_NESTING = 30


@dataclass(frozen=True)
class Word:
    text: str
    field: str | None = None
    exact: bool = False
    prefix: bool = False


@dataclass(frozen=True)
class Phrase:
    words: tuple[str, ...]
    field: str | None = None
    exact: bool = False


@dataclass(frozen=True)
class Value:
    """What was asked of a field that holds no running text, such as a year; kept as typed."""

    field: str
    text: str


@dataclass(frozen=True)
class And:
    parts: tuple["Node", ...]


@dataclass(frozen=True)
class Or:
    parts: tuple["Node", ...]


@dataclass(frozen=True)
class Not:
    part: "Node"


Node = Word | Phrase | Value | And | Or | Not

_OPERATORS = ("AND", "OR", "NOT")
# Only straight quotes are syntax: typographic ones come with pasted text.
_TOKEN = re.compile(
    r"""(?:(?P<field>[^\W\d]\w*):(?=[^\s)]))?
        (?:(?P<quoted>=?"[^"]*")|(?P<bracket>[()])|(?P<text>[^\s()"]+|"))""",
    re.VERBOSE,
)
_RANGE = re.compile(r"[\[{][^\[\]{}]*\bTO\b[^\[\]{}]*[\]}]")


@dataclass(frozen=True)
class _Token:
    kind: str  # quoted, text, a bracket or an operator
    text: str = ""
    field: str | None = None


def parse_query(
    text: str, fields: Collection[str] = (), any_word: bool = False, values: Collection[str] = ()
) -> Node | None:
    """The query's tree, or None if it has no words.

    `fields` are the text fields that the query may name, and `values` the other fields. With
    `any_word`, words that no operator joins are alternatives.
    """
    if len(text) > MAX_QUERY_LENGTH:
        raise InputError(f"the query has {len(text)} characters; the limit is {MAX_QUERY_LENGTH}")
    count = len(split_words(text)[0])
    if count > MAX_QUERY_WORDS:
        raise InputError(f"the query has {count} words; the limit is {MAX_QUERY_WORDS}")
    tokens = _without_stray_brackets(list(_tokens(text, {*fields, *values}, values)))
    return _Parser(tokens, any_word, values).group(None)


def leaves(node: Node | None, *, negated: bool = False) -> Iterator[Word | Phrase | Value]:
    """The query's words, phrases and values in order; those under NOT only with `negated`."""
    if isinstance(node, And | Or):
        for part in node.parts:
            yield from leaves(part, negated=negated)
    elif isinstance(node, Not):
        if negated:
            yield from leaves(node.part, negated=True)
    elif node is not None:
        yield node


def _tokens(text: str, fields: Collection[str], values: Collection[str]) -> Iterator[_Token]:
    position = 0
    while match := _TOKEN.search(text, position):
        position = match.end()
        field = match["field"]
        if field and field not in fields:
            yield _Token("text", field)
            field = None
        if field in values and (bounds := _RANGE.match(text, match.end("field") + 1)):
            position = bounds.end()
            yield _Token("text", bounds[0], field)
        elif match["quoted"]:
            yield _Token("quoted", match["quoted"], field)
        elif match["bracket"]:
            yield _Token(match["bracket"], field=field)
        else:
            is_operator = match["text"] in _OPERATORS and not field
            yield _Token(match["text"] if is_operator else "text", match["text"], field)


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


def _joined(kind: type[And] | type[Or], nodes: list[Node]) -> Node | None:
    parts = [p for node in nodes for p in (node.parts if isinstance(node, kind) else (node,))]
    return kind(tuple(parts)) if len(parts) > 1 else next(iter(parts), None)


class _Parser:
    """NOT binds tightest, then AND, then OR; standing side by side binds loosest."""

    def __init__(self, tokens: list[_Token], any_word: bool, values: Collection[str]) -> None:
        self._tokens = tokens[::-1]
        self._side_by_side: type[And] | type[Or] = Or if any_word else And
        self._values = values

    def _next_is(self, *kinds: str) -> bool:
        return bool(self._tokens) and self._tokens[-1].kind in kinds

    def _take_operator(self, operator: str) -> bool:
        """An operator with nothing after it is left to be read as a word."""
        found = self._next_is(operator) and len(self._tokens) > 1 and self._tokens[-2].kind != ")"
        if found:
            self._tokens.pop()
        return found

    def group(self, field: str | None) -> Node | None:
        nodes = []
        while self._tokens and not self._next_is(")"):
            if node := self._chain("OR", field):
                nodes.append(node)
        # NOT and values narrow the result even where any word will do.
        limits: list[Node] = [node for node in nodes if isinstance(node, Not | Value)]
        if self._side_by_side is And or not limits:
            return _joined(self._side_by_side, nodes)
        wanted = _joined(Or, [node for node in nodes if node not in limits])
        return _joined(And, [wanted, *limits] if wanted else limits)

    def _chain(self, operator: str, field: str | None) -> Node | None:
        nodes = []
        while True:
            node = self._chain("AND", field) if operator == "OR" else self._negation(field)
            if node:
                nodes.append(node)
            if not self._take_operator(operator):
                return _joined(Or if operator == "OR" else And, nodes)

    def _negation(self, field: str | None) -> Node | None:
        negated = False
        while self._take_operator("NOT"):
            negated = not negated
        node = self._operand(field)
        return Not(node) if node and negated else node

    def _operand(self, field: str | None) -> Node | None:
        token = self._tokens.pop()
        field = token.field or field
        if token.kind == "(":
            node = self.group(field)
            self._tokens.pop()
            return node
        if field is not None and field in self._values:
            value = token.text.lstrip("=").strip('"') if token.kind == "quoted" else token.text
            return Value(field, value)
        words, gaps = split_words(token.text)
        if token.kind == "quoted" and len(words) > 1:
            return Phrase(tuple(words), field, exact=token.text.startswith("="))
        nodes: list[Node] = [Word(word, field, exact=token.kind == "quoted") for word in words]
        if words and token.kind != "quoted" and gaps[-1] == "*":
            nodes[-1] = Word(words[-1], field, prefix=True)
        return _joined(self._side_by_side, nodes)
