"""Narrowing a search by a work's language, author, year or format."""

from collections.abc import Mapping, Sequence

from tvorba.files.errors import InputError
from tvorba.files.scripts import fold, to_latin

from ..results import FACETS
from ..schema import Card

VALUE_FIELDS = ("id", "lang", "year", "format")

Filters = Mapping[str, str | Sequence[str]]


def checked_filters(filters: Filters | None) -> dict[str, set[str]]:
    """For each facet, the values that pass, in a spelling that ignores script and case."""
    checked = {}
    for name, values in (filters or {}).items():
        if name not in FACETS:
            raise InputError(f"cannot filter by {name!r}; choose from {', '.join(FACETS)}")
        if values:
            checked[name] = set(map(plain_value, [values] if isinstance(values, str) else values))
    return checked


def passes(card: Card, filters: Mapping[str, set[str]]) -> bool:
    return all(
        not it.isdisjoint(map(plain_value, card.facet(name))) for name, it in filters.items()
    )


def plain_value(value: str) -> str:
    return fold(to_latin(value.strip())).lower()
