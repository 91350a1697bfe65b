"""Users' own names: a table with a header, a bare list, or a GeoNames dump."""

import itertools
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from tvorba.files.errors import InputError
from tvorba.files.scripts import fold
from tvorba.files.tables import Row, header_key, name_cells
from tvorba.languages.loading.user_files import read_table
from tvorba.languages.naming import words_of
from tvorba.languages.registry import load_orthography
from tvorba.morphology.lookup.analyser import Morphology

from .pivots import SUPERTYPES, Derivative, Name, Pivot, Relation, key_of, parse_name
from .prediction import predict_derivatives, with_feminines
from .prolexemes import NAME, instances, name_grammar

MAX_NAME_WORDS = 16
MAX_NAME_LENGTH = 200

_COLUMNS = {
    "name": ("naziv", "ime", "názov", "meno", "toponym", "toponim"),
    "type": ("kind", "vrsta", "tip", "typ", "druh"),
    "genitive": ("genitiv",),
    "aliases": ("alias", "aliasi", "aliasy", "other names", "drugi nazivi", "iné názvy"),
    "ktetics": ("ktetic", "ktetik", "adjective", "pridjev", "pridev", "prídavné meno"),
    "ethnics": ("ethnic", "etnik", "inhabitant", "demonym", "stanovnik", "obyvateľ"),
    "part_of": ("parent", "dio", "deo", "časť"),
}
_HEADINGS = {header_key(name) for key, names in _COLUMNS.items() for name in (key, *names)}
_TYPES = {header_key(name): name for name in SUPERTYPES} | {
    header_key(word): type_
    for type_, words in {
        "place": "mjesto mesto miesto",
        "city": "town grad",
        "village": "selo naselje obec dedina",
        "water": "river lake sea rijeka reka rieka",
        "person": "osoba",
        "organization": "organisation company organizacija organizácia",
    }.items()
    for word in words.split()
}
_GEONAMES_COLUMNS = 19
_GEONAMES_TYPES = {"P": "village", "A": "region", "L": "region", "H": "water", "T": "mountain"}
_TOWN_POPULATION = 2000
_SPELLABLE = re.compile(r"[A-ZÀ-ſ][A-Za-zÀ-ſ .'-]*[a-zà-ſ]")


def add_user_names(pivots: dict[str, Pivot], paths: Iterable[Path], lang: str) -> list[Pivot]:
    """Merge the files' names into `pivots`, and return the pivots that they touch.

    A name that is already there gains the row's aliases, derivatives and relations.
    """
    ids = {fold(pivot.key): pivot.id for pivot in pivots.values()}
    ids |= {pivot.key: pivot.id for pivot in pivots.values()}
    rows = [(path, *row) for path in paths for row in _read(path, lang)]
    own = {pivot.key: ids.get(pivot.key, f"user:{pivot.key}") for _, _, pivot in rows}
    ids = {key_of(name.text): p.id for p in pivots.values() for name in p.aliases} | ids | own
    for path, line, pivot in rows:
        relations = []
        for kind, target in pivot.relations:
            if key_of(target) not in ids:
                raise InputError(f"{path}, line {line}: part of {target!r}, which is not a name")
            relations.append(Relation(kind, ids[key_of(target)]))
        pivot = pivot._replace(id=own[pivot.key], relations=tuple(relations))
        pivots[pivot.id] = pivots[pivot.id].merged(pivot) if pivot.id in pivots else pivot
    touched = list(dict.fromkeys(own.values()))
    for identifier in touched:
        if identifier.startswith("user:"):
            pivots[identifier] = _with_predictions(pivots[identifier], lang)
    return [pivots[identifier] for identifier in touched]


def _with_predictions(pivot: Pivot, lang: str) -> Pivot:
    grammar = name_grammar(lang)
    if grammar is None or pivot.kind != "place":
        return pivot
    given = {derivative.kind for derivative in pivot.derivatives}
    predicted = predict_derivatives(pivot.name.text, grammar, 2, 3)
    derivatives = with_feminines(pivot.derivatives, grammar)
    return pivot._replace(
        derivatives=(*derivatives, *(d for d in predicted if d.kind not in given))
    )


def common_forms(pivots: Iterable[Pivot], morphology: Morphology) -> Iterator[str]:
    """The folded forms of these names that the lexicon also knows as common words."""
    grammar = name_grammar(morphology.lang)
    for pivot in pivots:
        for _, role, phrase in instances(pivot._replace(derivatives=()), grammar):
            for form in phrase[0].forms() if role == NAME and len(phrase) == 1 else ():
                if any(lexeme.lemma.islower() for lexeme in morphology.lexemes(form)):
                    yield fold(form)


def _read(path: Path, lang: str) -> Iterator[tuple[int, Pivot]]:
    rows = (row for row in read_table(path, lang) if not row.cells[0].startswith("#"))
    top = list(itertools.islice(rows, 20))
    every = itertools.chain(top, rows)
    records: Iterator[tuple[int, dict[str, str]]]
    if any(len(row.cells) == _GEONAMES_COLUMNS and row.cells[0].isdigit() for row in top):
        records = _geonames_records(every, path)
    elif any(header_key(cell) in _HEADINGS for row in top for cell in row.cells) or any(
        any(row.cells[1:]) for row in top
    ):
        records = name_cells(every, _COLUMNS, str(path))
    else:
        records = ((row.line, {"name": ", ".join(filter(None, row.cells))}) for row in every)
    for line, record in records:
        try:
            yield line, _pivot(record, lang)
        except InputError as error:
            raise InputError(f"{path}, line {line}: {error}") from error


def _geonames_records(rows: Iterable[Row], path: Path) -> Iterator[tuple[int, dict[str, str]]]:
    """Settlements, regions, waters and relief; buildings and roads are left out."""
    for number, (line, cells) in enumerate(rows):
        if not number and not cells[0].isdigit():
            continue
        if len(cells) != _GEONAMES_COLUMNS or not cells[0].isdigit():
            raise InputError(
                f"{path}, line {line}: a GeoNames row has a number and {_GEONAMES_COLUMNS - 1} "
                f"more columns; found {len(cells)} columns starting with {cells[0][:20]!r}"
            )
        type_ = _GEONAMES_TYPES.get(cells[6].upper())
        if type_ == "village" and cells[14].isdecimal() and float(cells[14]) >= _TOWN_POPULATION:
            type_ = "city"
        if type_:
            # The rest of the column is airport codes and romanizations of other scripts.
            others = [name for name in cells[3].split(",") if _SPELLABLE.fullmatch(name)]
            others = [name for name in others if fold(name) != fold(cells[1]) and _fits(name)]
            type_ = "island" if cells[7].upper().startswith("ISL") else type_
            yield line, {"name": cells[1], "type": type_, "aliases": ";".join(others)}


def _fits(name: str) -> bool:
    return len(name) <= MAX_NAME_LENGTH and len(words_of(name)) <= MAX_NAME_WORDS


def _pivot(record: dict[str, str], lang: str) -> Pivot:
    clean = load_orthography(lang).clean

    def tidy(text: str) -> str:
        if not _fits(text):
            raise InputError(f"{text[:30]!r}... is too long for a name")
        # These characters have a meaning in the stored form, and none in matching.
        return " ".join(map(clean, re.sub("[/:;]", " ", text).split()))

    def items(column: str) -> list[str]:
        cells = [tidy(cell) for cell in re.split("[;,|\n]", record.get(column, ""))]
        return [cell for cell in cells if words_of(cell)]

    if not record.get("name"):
        raise InputError("the name is missing")
    type_ = _TYPES.get(header_key(record.get("type", "")) or "place")
    if type_ is None:
        raise InputError(f"unknown type {record['type']!r}; use one of {', '.join(SUPERTYPES)}")
    text = _capitalized(tidy(record["name"]), acronym=SUPERTYPES[type_] != "toponym")
    name = parse_name("/".join([text, *items("genitive")]), "user")
    aliases = [Name(_capitalized(alias, acronym=True), (), "user") for alias in items("aliases")]
    derivatives = [Derivative(word.lower(), "user") for word in items("ktetics")]
    derivatives += [Derivative(word.capitalize(), "user") for word in items("ethnics")]
    relations = tuple(Relation("part-of", whole) for whole in items("part_of"))
    return Pivot(text, type_, name, tuple(aliases), tuple(derivatives), relations)


def _capitalized(name: str, *, acronym: bool) -> str:
    """A table in one letter case says nothing of how its names are written."""
    short = acronym and len(name) <= 6 and " " not in name
    if name.islower() or (name.isupper() and not short):
        return " ".join(word.capitalize() for word in name.split())
    return name
