"""nDCG@10 at each search level, which is how the default level was chosen.

python -m benchmarks.levels --data DIR
"""

import argparse
import math
import statistics
import tempfile
from pathlib import Path

from benchmarks.harness import print_table, read_rows
from tvorba.analyzers.text.terms import SEARCH_LEVELS
from tvorba.index import index_files, open_index


def score_levels(collection: Path) -> dict[str, object]:
    judgements = (collection / "qrels.tsv").read_text("utf-8").splitlines()[1:]
    relevant = dict(line.split("\t")[:2] for line in judgements)
    queries = [row for row in read_rows(collection / "queries.jsonl") if row["_id"] in relevant]
    scores: dict[str, object] = {"": collection.name}
    with tempfile.TemporaryDirectory() as folder:
        index_files(collection / "corpus.jsonl", folder, collection.name[:2])
        with open_index(folder) as index:
            for level in SEARCH_LEVELS:
                gains = []
                for query in queries:
                    hits = index.search(query["text"], level=level, any_word=True, snippets=0)
                    wanted = relevant[query["_id"]]
                    ranks = [rank for rank, hit in enumerate(hits) if hit.id == wanted]
                    gains.append(1 / math.log2(ranks[0] + 2) if ranks else 0.0)
                scores[level] = statistics.fmean(gains)
    return scores


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="holds search/COLLECTION")
    collections = sorted((parser.parse_args().data / "search").glob("*/corpus.jsonl"))
    print_table([score_levels(corpus.parent) for corpus in collections])
