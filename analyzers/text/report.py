"""What the analysis makes of each token, for people to read."""

from collections.abc import Iterator
from dataclasses import dataclass

from tvorba.files.writing import aligned

from .pipeline import Pipeline
from .terms import FAMILY_LEVELS, kind_of


@dataclass(frozen=True)
class LemmaReport:
    """One reading. `families` holds its d1, d2 and d3 keys; `tags` are MULTEXT-East, best first."""

    lemma: str
    key: str
    weight: float
    source: str
    tags: tuple[str, ...]
    families: tuple[str, ...]


@dataclass(frozen=True)
class TokenReport:
    """`start` and `end` are offsets into the text, and `terms` is all that would be indexed."""

    text: str
    start: int
    end: int
    form: str
    readings: tuple[LemmaReport, ...]
    names: tuple[str, ...]
    terms: tuple[str, ...]


def report_tokens(pipeline: Pipeline, text: str) -> Iterator[TokenReport]:
    normalizer = pipeline.normalizer
    for _, start, end, _, keys in pipeline.analyse(text):
        word, terms = text[start:end], tuple(key.term for key in keys)
        readings = []
        if normalizer.level not in ("form", "stem"):
            analyses = normalizer.morphology.analyses(word)
            for it in normalizer.morphology.readings(word):
                tags = [
                    a.tag for a in analyses if a.lemma == it.lemma and a.tag[:1] == it.category[:1]
                ]
                wide = normalizer.level in FAMILY_LEVELS
                families = normalizer.families.keys(it) if wide else ()
                tags = list(dict.fromkeys(tags))
                if it.key in terms:
                    readings.append(
                        LemmaReport(it.lemma, it.key, it.weight, it.source, tuple(tags), families)
                    )
        names = tuple(term for term in terms if kind_of(term) == "name")
        yield TokenReport(word, start, end, normalizer.form(word), tuple(readings), names, terms)


def report_rows(token: TokenReport) -> Iterator[tuple[str, ...]]:
    """The cells under `COLUMNS`: a row for each reading."""
    if not token.readings:
        yield token.text, token.terms[-1], "", "", "", "", ""
    for number, reading in enumerate(token.readings):
        yield (
            "" if number else token.text,
            reading.lemma,
            f"{reading.weight:.2f}",
            reading.source,
            " > ".join(dict.fromkeys(reading.families)),
            "" if number else " ".join(token.names),
            " ".join(reading.tags),
        )


COLUMNS = ("token", "lemma", "weight", "source", "family", "names", "tags")


def report_table(tokens: list[TokenReport]) -> list[str]:
    rows = [COLUMNS, *(row for token in tokens for row in report_rows(token))]
    return aligned(rows)
