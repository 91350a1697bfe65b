"""An expanded query, and how each target spells it. Users' text never becomes syntax."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from tvorba.files.errors import InputError

FORMATS = ("list", "lucene", "elasticsearch", "cql")

_LUCENE_SPECIAL = re.compile(r'[-+&|!(){}\[\]^"~*?:\\/<>=\s]')
_LUCENE_WORDS = ("AND", "OR", "NOT", "TO")
_CQL_SPECIAL = re.compile(r'["*?^\\]')
_FIELD = re.compile(r"[\w@][\w.-]*")


@dataclass(eq=False)
class Choice:
    """Words or phrases of which one must occur, the commonest first."""

    terms: list[str]
    prefix: bool = False


@dataclass(frozen=True)
class Group:
    """All the `parts`, or any of them, and none of the `excluded`."""

    parts: tuple["Choice | Group", ...]
    any_part: bool = False
    excluded: tuple["Choice | Group", ...] = ()


Clause = Choice | Group


def choices(clause: Clause, *, excluded: bool) -> Iterator[Choice]:
    if isinstance(clause, Choice):
        yield clause
    else:
        for part in clause.parts + (clause.excluded if excluded else ()):
            yield from choices(part, excluded=excluded)


class ExpandedQuery:
    """What `Expander.expand` returns. `dropped` counts the terms that the cap left out."""

    def __init__(self, clause: Clause, dropped: int) -> None:
        self._clause = clause
        self.dropped = dropped

    @property
    def terms(self) -> list[str]:
        """The words and phrases to look for, without the query's operators."""
        wanted = choices(self._clause, excluded=False)
        return list(dict.fromkeys(t + "*" * c.prefix for c in wanted for t in c.terms))

    def lucene(self, field: str | None = None) -> str:
        """For Lucene's and Solr's standard parsers, and for `query_string`."""
        query = _lucene(self._clause)
        if not field:
            return query
        return f"{_lucene_escaped(_checked(field))}:{query if query[0] == '(' else f'({query})'}"

    def elasticsearch(self, field: str | None = None) -> dict[str, Any]:
        """The body of a search request, for Elasticsearch or OpenSearch."""
        return {"query": _dsl(self._clause, _checked(field or "text"))}

    def cql(self, index: str | None = None) -> str:
        """For SRU. Without an index, such as dc.title, the server chooses one."""
        return _cql(self._clause, index and _checked(index))

    def as_format(self, format: str, field: str | None = None) -> list[str] | str | dict[str, Any]:
        if format not in FORMATS:
            raise InputError(f"no format {format!r}; choose one of {', '.join(FORMATS)}")
        if format == "elasticsearch":
            return self.elasticsearch(field)
        if format == "list":
            return self.terms
        return self.lucene(field) if format == "lucene" else self.cql(field)

    def as_text(self, format: str, field: str | None = None) -> str:
        value = self.as_format(format, field)
        if isinstance(value, dict):
            return json.dumps(value, ensure_ascii=False)
        return value if isinstance(value, str) else "\n".join(value)


def _checked(field: str) -> str:
    if not _FIELD.fullmatch(field):
        raise InputError(f"{field!r} is not a field's name")
    return field


def _joined(operator: str, parts: list[str]) -> str:
    return parts[0] if len(parts) == 1 else "(" + f" {operator} ".join(parts) + ")"


def _lucene_escaped(text: str) -> str:
    return _LUCENE_SPECIAL.sub(r"\\\g<0>", text)


def _lucene_term(term: str, prefix: bool) -> str:
    if prefix:
        return _lucene_escaped(term) + "*"
    # Solr's eDisMax can take lower-case words for operators too.
    if term.isalnum() and term.upper() not in _LUCENE_WORDS:
        return term
    return '"' + re.sub(r'["\\]', r"\\\g<0>", term) + '"'


def _lucene(clause: Clause) -> str:
    if isinstance(clause, Choice):
        return _joined("OR", [_lucene_term(term, clause.prefix) for term in clause.terms])
    # In Lucene a clause that only excludes matches nothing.
    parts = list(map(_lucene, clause.parts)) or ["*:*"]
    parts += [f"NOT {_lucene(part)}" for part in clause.excluded]
    return _joined("OR" if clause.any_part else "AND", parts)


def _dsl(clause: Clause, field: str) -> dict[str, Any]:
    parts: list[dict[str, Any]]
    if isinstance(clause, Choice):
        parts = [
            {"prefix": {field: term.lower()}} if clause.prefix else {"match_phrase": {field: term}}
            for term in clause.terms
        ]
        # The best form scores, or a text with many forms would count the one word many times.
        return parts[0] if len(parts) == 1 else {"dis_max": {"queries": parts, "tie_breaker": 0.3}}
    clauses = {
        "should" if clause.any_part else "must": [_dsl(part, field) for part in clause.parts],
        "must_not": [_dsl(part, field) for part in clause.excluded],
    }
    return {"bool": {name: queries for name, queries in clauses.items() if queries}}


def _cql_term(term: str, prefix: bool, index: str | None) -> str:
    quoted = '"' + _CQL_SPECIAL.sub(r"\\\g<0>", term) + "*" * prefix + '"'
    return f"{index} {'adj' if ' ' in term else '='} {quoted}" if index else quoted


def _cql(clause: Clause, index: str | None) -> str:
    if isinstance(clause, Choice):
        return _joined("or", [_cql_term(term, clause.prefix, index) for term in clause.terms])
    # CQL's not takes two operands.
    parts = [_cql(part, index) for part in clause.parts] or ["cql.allRecords = 1"]
    wanted = _joined("or" if clause.any_part else "and", parts)
    return _joined("not", [wanted, *(_cql(part, index) for part in clause.excluded)])
