"""What `tvorba names` prints."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from tvorba.files.aurora import check_script
from tvorba.files.errors import InputError
from tvorba.languages.naming import words_of

from .base import NameBase
from .nooj.classifier import classify, read_toponyms, suffix_class, to_nooj
from .pivots import Derivative, Name, Pivot
from .prediction import predict_derivatives
from .prolexemes import FOREIGN, name_grammar

_INVERSES = {"part-of": "parts", "capital-of": "capital", "renamed": "formerly"}
_SHOWN = 12

Description = dict[str, Any]


def look_up(bases: Sequence[NameBase], text: str, *, forms: bool = False) -> list[Description]:
    """What the bases know of a name or, if none has it, what they predict."""
    known = [found for base in bases for found in describe(base, text, forms=forms)]
    return known or [describe_unseen(base, text) for base in bases]


def describe(base: NameBase, text: str, *, forms: bool = False) -> list[Description]:
    """The names that `text` is a form of, whole. A synonym comes with what it finds."""
    words = words_of(text)
    mentions = base.find(words, lambda at: False, query=True)
    # An ending after a hyphen is not a word of the name: SAD-u.
    whole = [m for m in mentions if m.start == 0 and m.end >= len(words) - ("-" in text)]
    descriptions = []
    for key in dict.fromkeys(m.key for m in sorted(whole, key=lambda m: m.role == FOREIGN)):
        found = [_describe(base, pivot) for pivot in base.pivots(key)] or [
            {
                "name": base.label(key),
                "lang": base.lang,
                "type": "synonym",
                "relations": {"finds": [base.label(other) for other in base.related(key)]},
            }
        ]
        if forms:
            found[0]["forms"] = [form.text for form in base.forms(key)]
        descriptions += found
    return descriptions


def describe_unseen(base: NameBase, text: str) -> Description:
    """What the rules make of a place that the base lacks."""
    grammar = name_grammar(base.lang)
    name = " ".join(map(base.orthography.clean, text.split()))
    derivatives = predict_derivatives(name, grammar, 2, 2) if grammar else []
    if not derivatives or not all(map(str.isalpha, words_of(name))):
        raise InputError(f"{text!r} is not in the name base, and nothing can be derived from it")
    return {"name": name, "lang": base.lang, "type": "not in the base"} | _derived(derivatives)


def _sourced(words: Iterable[Name | Derivative]) -> list[dict[str, str]]:
    return [{"text": word.text, "source": word.source} for word in words]


def _derived(derivatives: Iterable[Derivative]) -> Description:
    return {
        f"{kind}s": _sourced(d for d in derivatives if d.kind == kind)
        for kind in ("ktetic", "ethnic")
    }


def _describe(base: NameBase, pivot: Pivot) -> Description:
    relations: dict[str, list[str]] = {}
    for kind, target in pivot.relations:
        if other := base.by_id(target):
            relations.setdefault(kind, []).append(other.name.text)
    for other in base.all_pivots():
        for kind, target in other.relations:
            if target == pivot.id:
                relations.setdefault(_INVERSES.get(kind, kind), []).append(other.name.text)
    aliases = _sourced(pivot.aliases)
    for alias in aliases:
        alias["source"] = "model-written" if alias["source"] == "listed" else alias["source"]
    return {
        "name": pivot.name.text,
        "lang": base.lang,
        "pivot": pivot.id,
        "type": pivot.type,
        "supertype": pivot.supertype,
        "aliases": aliases,
        **_derived(pivot.derivatives),
        "other_languages": base.foreign_names(pivot.key),
        "relations": relations,
    }


def format_description(description: Description) -> Iterator[str]:
    kind = ", ".join(description[key] for key in ("type", "supertype") if key in description)
    yield f"{description['name']} ({description['lang']}): {kind}"
    rows: dict[str, list[str]] = {"pivot": [description["pivot"]] if "pivot" in description else []}
    for label in ("aliases", "ktetics", "ethnics"):
        rows[label] = [f"{word['text']} ({word['source']})" for word in description.get(label, ())]
    rows["elsewhere"] = description.get("other_languages", [])
    for label, names in description.get("relations", {}).items():
        more = [f"and {len(names) - _SHOWN:,} more"] if len(names) > _SHOWN else []
        rows[label] = names[:_SHOWN] + more
    rows["forms"] = description.get("forms", [])
    yield from (f"  {label:<11}{', '.join(cells)}" for label, cells in rows.items() if cells)


def classify_table(
    table: Path, lang: str, script: str | None = None, output: Path | None = None
) -> Iterator[str]:
    """The table's classes as a rule file; with `output`, that and a dictionary are written."""
    grammar = name_grammar(lang)
    assert grammar is not None
    toponyms, source = read_toponyms(table, lang)
    target = check_script(script or source)
    classes = classify((toponym.converted(source, target) for toponym in toponyms), target)
    by_suffix = {suffix_class(t.converted(source, "latin"), grammar) for t in toponyms}
    yield (
        f"# {len(toponyms)} rows, {len(classes)} classes, "
        f"{len(by_suffix)} once sound changes are factored out"
    )
    if output is None:
        yield to_nooj(classes, "")[0].rstrip()
        return
    paths = [Path(f"{output}.{suffix}") for suffix in ("nof", "dic")]
    if any(path.resolve() == table.resolve() for path in paths):
        raise InputError(f"{table} would be overwritten; choose another --output")
    for path, text in zip(paths, to_nooj(classes, paths[0].name), strict=True):
        path.write_text(text, encoding="utf-8")
        yield f"# wrote {path}"
