"""The Prolex model: a pivot, its name in one language, and the text that stores them.

A line is `id type name aliases derivatives relations`, tab-separated, with `;` inside a column.
A name may be followed by its genitives (`Zadar/Zadra`), and an alias or a derivative by its
source (`zadarski:a`).
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tvorba.files.errors import InputError
from tvorba.languages.naming import words_of

SUPERTYPES = {
    **dict.fromkeys(
        (
            "continent",
            "country",
            "region",
            "city",
            "village",
            "island",
            "water",
            "mountain",
            "place",
        ),
        "toponym",
    ),
    **dict.fromkeys(("person", "organization"), "anthroponym"),
    **dict.fromkeys(("product", "work"), "ergonym"),
    "event": "pragmonym",
    # No name, but it has an acronym as names do: porez na dodanu vrijednost, PDV.
    "term": "ergonym",
}
RELATIONS = ("part-of", "capital-of", "synonym", "renamed")
# Where a word comes from. Whatever is listed in the shipped files is model-written.
SOURCES = {"": "listed", "a": "attested", "p": "predicted", "g": "gazetteer", "u": "user"}
_MARKS = {source: mark for mark, source in SOURCES.items()}
_COLUMNS = 6


class Name(NamedTuple):
    """A name or an alias. Without genitives, its declension is guessed."""

    text: str
    genitives: tuple[str, ...] = ()
    source: str = "listed"


class Derivative(NamedTuple):
    """A ktetic if it is in lower case, else an ethnic."""

    text: str
    source: str = "listed"

    @property
    def kind(self) -> str:
        return "ktetic" if self.text.islower() else "ethnic"


class Relation(NamedTuple):
    """`target` is another pivot's id; `renamed` points from the old name to the new."""

    kind: str
    target: str


class Pivot(NamedTuple):
    """A named thing with its prolexeme in one language. The id is the same in every language."""

    id: str
    type: str
    name: Name
    aliases: tuple[Name, ...] = ()
    derivatives: tuple[Derivative, ...] = ()
    relations: tuple[Relation, ...] = ()

    @property
    def key(self) -> str:
        return key_of(self.name.text)

    @property
    def supertype(self) -> str:
        return SUPERTYPES[self.type]

    @property
    def kind(self) -> str:
        """How its names decline: as a place, a person or other."""
        if self.supertype == "toponym":
            return "place"
        return "person" if self.type == "person" else "other"

    def merged(self, other: "Pivot") -> "Pivot":
        """This pivot, with whatever only `other` has."""
        names: dict[str, Name] = {}
        for name in (self.name, *self.aliases, other.name, *other.aliases):
            known = names.setdefault(name.text, name)
            names[name.text] = known._replace(genitives=known.genitives or name.genitives)
        derivatives: dict[str, Derivative] = {}
        for derivative in self.derivatives + other.derivatives:
            derivatives.setdefault(derivative.text, derivative)
        name, *aliases = names.values()
        relations = tuple(dict.fromkeys(self.relations + other.relations))
        return Pivot(
            self.id, self.type, name, tuple(aliases), tuple(derivatives.values()), relations
        )


def key_of(name: str) -> str:
    return "_".join(words_of(name.lower()))


def _items(cell: str) -> list[tuple[str, str]]:
    parts = [item.partition(":") for item in cell.split(";") if item]
    return [(text, mark) for text, _, mark in parts]


def parse_name(text: str, source: str = "listed") -> Name:
    name, *genitives = (part.strip() for part in text.split("/"))
    length = len(words_of(name))
    if not length:
        raise InputError(f"the name {text!r} has no letters")
    for genitive in genitives:
        if len(words_of(genitive)) != length:
            raise InputError(f"the genitive {genitive!r} must have as many words as {name!r}")
    return Name(name, tuple(genitives), source)


def parse_pivot(line: str) -> Pivot:
    cells = line.split("\t")
    if not 3 <= len(cells) <= _COLUMNS:
        raise InputError(f"expected 3 to {_COLUMNS} columns, found {len(cells)}")
    identifier, type_, name, aliases, derivatives, relations = cells + [""] * (
        _COLUMNS - len(cells)
    )
    if type_ not in SUPERTYPES:
        raise InputError(f"unknown type {type_!r}; use one of {', '.join(SUPERTYPES)}")
    try:
        names = [parse_name(text, SOURCES[mark]) for text, mark in _items(f"{name};{aliases}")]
        derived = [Derivative(text, SOURCES[mark]) for text, mark in _items(derivatives)]
    except KeyError as error:
        raise InputError(f"unknown source mark {error}") from error
    related = [Relation(*item) for item in _items(relations)]
    for relation in related:
        if relation.kind not in RELATIONS:
            raise InputError(f"unknown relation {relation.kind!r}")
    if not name.strip(";"):
        raise InputError("the name is missing")
    return Pivot(
        identifier or names[0].text,
        type_,
        names[0],
        tuple(names[1:]),
        tuple(derived),
        tuple(related),
    )


def parse_pivots(lines: Iterable[str], origin: str) -> Iterator[Pivot]:
    for number, line in enumerate(lines, 1):
        if line.strip() and not line.startswith("#"):
            try:
                yield parse_pivot(line)
            except InputError as error:
                raise InputError(f"{origin}, line {number}: {error}") from error


def _marked(text: str, source: str) -> str:
    return f"{text}:{_MARKS[source]}".removesuffix(":")


def format_pivot(pivot: Pivot) -> str:
    """The pivot's line; an id that equals the name is left out."""
    name, *aliases = (
        _marked("/".join((name.text, *name.genitives)), name.source)
        for name in (pivot.name, *pivot.aliases)
    )
    cells = [
        "" if pivot.id == pivot.name.text else pivot.id,
        pivot.type,
        name,
        ";".join(aliases),
        ";".join(_marked(*derivative) for derivative in pivot.derivatives),
        ";".join(map(":".join, pivot.relations)),
    ]
    return "\t".join(cells).rstrip("\t")
