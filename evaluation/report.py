"""Evaluations as text and as JSON."""

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from tvorba.files.writing import aligned

from .normalization import Evaluation

if TYPE_CHECKING:
    from .retrieval import RetrievalEvaluation

_HEADINGS = {
    "lemma": "wrong lemmas (tokens)",
    "split": "lemmas that are split (pairs of forms)",
    "merge": "words that are merged (pairs of forms)",
}


def score_table(heading: str, rows: Mapping[str, Mapping[str, float]]) -> list[str]:
    """A row of scores for each name, with a dash for a measure that does not apply."""
    widest_first = sorted(rows.values(), key=len, reverse=True)
    columns = list(dict.fromkeys(name for scores in widest_first for name in scores))
    body = [
        [name, *(f"{scores[column]:.4f}" if column in scores else "-" for column in columns)]
        for name, scores in rows.items()
    ]
    return aligned([[heading, *columns], *body])


def normalization_report(
    evaluations: Sequence[Evaluation], errors: int, as_json: bool
) -> Iterator[str]:
    """The scores, then each method's `errors` worst mistakes of each kind."""
    worst = {
        e.method: {kind: [m for m in e.mistakes if m.kind == kind][:errors] for kind in _HEADINGS}
        for e in evaluations
    }
    if as_json:
        for method, scores, _ in evaluations:
            mistakes = [m._asdict() for listed in worst[method].values() for m in listed]
            yield json.dumps({"method": method, **scores, "errors": mistakes}, ensure_ascii=False)
        return
    yield from score_table("method", {e.method: e.scores for e in evaluations})
    for method, kinds in worst.items():
        for kind, listed in kinds.items():
            if listed:
                yield from ("", f"{method}: {_HEADINGS[kind]}")
                yield from (f"{mistake.cost:6}  {mistake.text}" for mistake in listed)


def retrieval_report(
    evaluations: Sequence["RetrievalEvaluation"], errors: int, as_json: bool
) -> Iterator[str]:
    """The scores, then each level's `errors` worst queries."""
    worst = {e.level: [q for q in e.queries[:errors] if q.ndcg < 1] for e in evaluations}
    if as_json:
        for level, scores, _ in evaluations:
            queries = [query._asdict() for query in worst[level]]
            yield json.dumps({"level": level, **scores, "errors": queries}, ensure_ascii=False)
        return
    yield from score_table("level", {e.level: e.scores for e in evaluations})
    for level, listed in worst.items():
        if listed:
            yield from ("", f"{level}: worst queries (nDCG)")
            yield from aligned([[f"  {q.ndcg:.3f}", q.id, q.text] for q in listed])
