"""Every occurrence of a query in its context, from the texts that an engine found it in."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from tvorba.analyzers.query.planning import Plan, QueryWord
from tvorba.files.scripts import to_latin

from ..documents import year_of
from ..results import Concordance, Hit, Occurrence, Snippet
from .snippets import Found

CONTEXT_CHARACTERS = 60


class MatchedText(NamedTuple):
    """A work's title, or a whole passage of it, with a highlight for each occurrence."""

    work: Hit
    text: Snippet
    is_title: bool = False


def occurrence_spans(plan: Plan, text: str, found: Sequence[Found]) -> tuple[tuple[int, int], ...]:
    """The words of a phrase, of a name and of a hyphenated word are one occurrence."""
    phrases = {pair for words in plan.query_words.values() for pair in pairwise(words)}
    at: dict[tuple[int, int], list[QueryWord]] = {}
    for it in sorted(found, key=lambda it: it[:2]):
        at.setdefault((it.start, it.end), []).append(it.query_word)
    spans: list[tuple[int, int]] = []
    before: list[QueryWord] = []
    for (start, end), words in at.items():
        gap = text[spans[-1][1] : start] if spans else None
        if gap is not None and any(_continues(a, b, gap, phrases) for a in before for b in words):
            start = spans.pop()[0]
        spans.append((start, end))
        before = words
    return tuple(spans)


def _continues(
    first: QueryWord, second: QueryWord, gap: str, phrases: set[tuple[QueryWord, QueryWord]]
) -> bool:
    if (first, second) in phrases:
        return not any(map(str.isalnum, gap))
    return gap in ("", "-") or (gap == " " and not _names(first).isdisjoint(_names(second)))


def _names(word: QueryWord) -> set[str]:
    """Those of several words."""
    return {it.label for it in word.groups.values() if it.kind == "name" and " " in it.label}


def occurrences(texts: Iterable[MatchedText], form: str, width: int) -> Iterator[Occurrence]:
    for matched in texts:
        for span in matched.text.highlights:
            if not form or _form_key(matched.text.text[slice(*span)]) == _form_key(form):
                yield _in_context(matched, span, width)


def tally(
    query: str, texts: Iterable[MatchedText], form: str, width: int, shown: range, most: int | None
) -> Concordance:
    """The counts by form leave the chosen `form` aside, so that the others stay on offer."""
    forms: Counter[str] = Counter()
    years: Counter[int] = Counter()
    spellings: dict[str, Counter[str]] = {}
    works: set[str] = set()
    lines: list[Occurrence] = []
    wanted, total, seen, is_complete = _form_key(form), 0, 0, True
    for matched in texts:
        if most is not None and seen >= most and matched.text.highlights:
            is_complete = False
            break
        year = year_of(matched.work.date)
        for span in matched.text.highlights:
            written = " ".join(matched.text.text[slice(*span)].split())
            key = _form_key(written)
            seen += 1
            forms[key] += 1
            spellings.setdefault(key, Counter())[written] += 1
            if wanted in ("", key):
                if total in shown:
                    lines.append(_in_context(matched, span, width))
                total += 1
                works.add(matched.work.id)
                years.update([year] if year else ())
    ranked = sorted(forms.items(), key=lambda it: (-it[1], it[0]))
    return Concordance(
        query,
        total,
        len(works),
        tuple(lines),
        shown.start,
        tuple((_usual(spellings[key]), count) for key, count in ranked),
        tuple(sorted(years.items())),
        is_complete,
    )


def _form_key(written: str) -> str:
    return to_latin(" ".join(written.lower().split()))


def _usual(spellings: Counter[str]) -> str:
    """In lower case, unless the form is only ever written with a capital."""
    return max(spellings, key=lambda it: (it.islower(), not it.isupper(), spellings[it]))


def _in_context(matched: MatchedText, span: tuple[int, int], width: int) -> Occurrence:
    """The context ends at whole words, and at the ends of the passage."""
    work, snippet, is_title = matched
    (start, end), text = span, snippet.text
    left, right = text[max(0, start - width) : start], text[end : end + width]
    if start > width and not text[start - width - 1].isspace():
        left = left.replace("\n", " ").partition(" ")[2]
    if end + width < len(text) and not text[end + width].isspace():
        right = right.replace("\n", " ").rpartition(" ")[0]
    left, match, right = (it.replace("\n", " ") for it in (left, text[start:end], right))
    return Occurrence(
        left.lstrip(),
        match,
        right.rstrip(),
        work.id,
        work.title.text,
        work.author,
        work.date,
        work.lang,
        "title" if is_title else "text",
        snippet.passage,
        snippet.chapter,
        snippet.page,
        work.url,
        work.source,
    )
