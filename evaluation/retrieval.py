"""Ranking quality on a collection in the BEIR layout: corpus.jsonl, queries.jsonl and qrels."""

import math
import re
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from tvorba.files.errors import InputError
from tvorba.index import index_files, open_index
from tvorba.index.readers import read_queries
from tvorba.languages.loading.columns import read_columns
from tvorba.languages.loading.user_files import UserFile

Grades = Mapping[str, int]

_JUDGEMENT_COLUMNS = {
    "query-id": ("query", "qid", "topic"),
    "corpus-id": ("doc-id", "document", "doc", "docno"),
    "score": ("relevance", "grade", "rel"),
}
_GRADE = re.compile(r"(-?\d{1,9})(?:[.,]0+)?")


def ndcg(ranking: Sequence[str], grades: Grades, depth: int) -> float:
    """As trec_eval has it: a document gains its grade, discounted by log2(rank + 1)."""

    def gain(found: Iterable[int]) -> float:
        return sum(max(0, grade) / math.log2(rank + 1) for rank, grade in enumerate(found, 1))

    ideal = gain(sorted(grades.values(), reverse=True)[:depth])
    return gain(grades.get(document, 0) for document in ranking[:depth]) / ideal if ideal else 0.0


def recall(ranking: Sequence[str], grades: Grades, depth: int) -> float:
    relevant = {document for document, grade in grades.items() if grade > 0}
    return len(relevant.intersection(ranking[:depth])) / len(relevant) if relevant else 0.0


class QueryScore(NamedTuple):
    id: str
    text: str
    ndcg: float
    recall: float


class RetrievalEvaluation(NamedTuple):
    """`queries` has the worst first."""

    level: str
    scores: dict[str, float]
    queries: list[QueryScore]


def read_judgements(path: Path, encoding: str | None = None) -> dict[str, dict[str, int]]:
    """Each query's graded documents, from BEIR's three columns or TREC's four."""
    judgements: dict[str, dict[str, int]] = defaultdict(dict)
    for number, row in read_columns(UserFile(path, None, encoding), _JUDGEMENT_COLUMNS):
        cells = [cell for cell in row if cell]
        if len(cells) not in (3, 4) or not (grade := _GRADE.fullmatch(cells[-1])):
            raise InputError(f"{path}, line {number}: expected a query, a document and a grade")
        judgements[cells[0]][cells[-2]] = int(grade[1])
    return {query: grades for query, grades in judgements.items() if max(grades.values()) > 0}


def _find(folder: Path, *names: str) -> Path:
    for name in names:
        for path in (folder / name, folder / f"{name}.gz"):
            if path.is_file():
                return path
    raise InputError(f"{folder} has no {' or '.join(names)}")


def evaluate_search(
    folder: Path,
    lang: str,
    levels: Sequence[str],
    *,
    depth: int = 10,
    split: str = "test",
    lexicons: Sequence[Path] = (),
    learn: bool = False,
    encoding: str | None = None,
) -> list[RetrievalEvaluation]:
    """Index the corpus in a temporary folder, and search for any word of each judged query."""
    qrels = _find(folder, f"qrels/{split}.tsv", "qrels.tsv")
    judgements = read_judgements(qrels, encoding)
    if not judgements:
        raise InputError(f"{qrels} names no relevant document")
    queries = dict(read_queries(_find(folder, "queries.jsonl"), lang, encoding))
    if missing := judgements.keys() - queries.keys():
        raise InputError(f"{qrels} judges {min(missing)!r}, which queries.jsonl lacks")
    corpus = _find(folder, "corpus.jsonl")
    evaluations = []
    with tempfile.TemporaryDirectory() as scratch:
        place = Path(scratch) / "index"
        report = index_files(corpus, place, lang, encoding=encoding, lexicons=lexicons, learn=learn)
        if report.problems:
            raise InputError(report.problems[0])
        with open_index(place) as index:
            for level in levels:
                scored = []
                for id, grades in judgements.items():
                    hits = index.search(
                        queries[id], level=level, any_word=True, limit=depth, snippets=0
                    )
                    ranking = [hit.id for hit in hits]
                    measures = (measure(ranking, grades, depth) for measure in (ndcg, recall))
                    scored.append(QueryScore(id, queries[id], *measures))
                evaluations.append(_summary(level, depth, scored))
    return evaluations


def _summary(level: str, depth: int, queries: list[QueryScore]) -> RetrievalEvaluation:
    scores = {
        f"nDCG@{depth}": sum(query.ndcg for query in queries) / len(queries),
        f"recall@{depth}": sum(query.recall for query in queries) / len(queries),
    }
    return RetrievalEvaluation(level, scores, sorted(queries, key=lambda query: query.ndcg))
