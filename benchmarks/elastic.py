"""The stock-filter bundle on a real OpenSearch node with a 1 GB heap, beside tvorba on Whoosh.

    python -m benchmarks.elastic --data DIR [--hunspell DIR] [--langs hr sr sk]

Needs a JDK and Maven. The last line is JSON. The node's `hunspell` filter is measured if the
--hunspell folder has hr_HR, sr_Latn_RS and sk_SK (Debian's hunspell-hr, -sr and -sk).
"""

import argparse
import json
import math
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from threading import Timer

import psutil

from benchmarks.harness import WORD, print_table, read_rows
from tests.servers import Node, OpenSearchNode
from tvorba import index as whoosh
from tvorba import plugins
from tvorba.files.scripts import fold, to_latin
from tvorba.index.documents import Document, Passage

HUNSPELL = {"hr": "hr_HR", "sr": "sr_Latn_RS", "sk": "sk_SK"}
Ranker = Callable[[str], list[str]]
Row = dict[str, object]


class Collection:
    def __init__(self, folder: Path) -> None:
        self.name, self.lang, self.corpus = folder.name, folder.name[:2], folder / "corpus.jsonl"
        self.rows = read_rows(self.corpus)
        self.queries = {row["_id"]: row["text"] for row in read_rows(folder / "queries.jsonl")}
        lines = (folder / "qrels.tsv").read_text().splitlines()[1:]
        self.relevant = dict(line.split("\t")[:2] for line in lines)

    def ndcg(self, rank: Ranker, plain: bool = False) -> float:
        """Each query has one relevant document."""
        gain = 0.0
        for query, wanted in self.relevant.items():
            text = self.queries[query]
            found = rank(fold(to_latin(text).lower().replace("đ", "dj")) if plain else text)
            gain += 1 / math.log2(found.index(wanted) + 2) if wanted in found else 0
        return round(gain / len(self.relevant), 4)


def ranker(index, **options) -> Ranker:
    options = {"any_word": True, "snippets": 0} | options
    return lambda text: [hit.id for hit in index.search(text, **options)]


def match_ranker(cluster: plugins.Cluster, index: str, *analyzers: str) -> Ranker:
    """Plain `match` queries, as a client without tvorba would send."""

    def rank(text: str) -> list[str]:
        clauses = [{"match": {"text": {"query": text, "analyzer": name}}} for name in analyzers]
        body = {"query": {"bool": {"should": clauses}}, "_source": False}
        hits = cluster.request("POST", index, "_search", body=body)["hits"]["hits"]
        return [hit["_id"] for hit in hits]

    return rank


def heap_megabytes(node: Node, cluster: plugins.Cluster) -> float:
    """After a full collection. The node's statistics are up to a second old."""
    subprocess.run(["jcmd", str(node.pid), "GC.run"], check=True, capture_output=True)
    time.sleep(1.5)
    (stats,) = cluster.request("GET", "_nodes", "stats", "jvm")["nodes"].values()
    return stats["jvm"]["mem"]["heap_used_in_bytes"] / 2**20


def node_seconds(node: Node) -> float:
    return sum(psutil.Process(node.pid).cpu_times()[:2])


def load_full_bundle(node: Node, cluster: plugins.Cluster, collection: Collection) -> Row:
    started = time.process_time()
    bundle = plugins.export_bundle(collection.lang)
    row: Row = {"language": collection.lang, "bundle": str(bundle)}
    row["export, CPU s"] = time.process_time() - started
    heap = heap_megabytes(node, cluster)
    started, cpu = time.perf_counter(), node_seconds(node)
    plugins.setup_index(cluster, collection.name, bundle, config_dir=node.config)
    row["setup, s"], row["node CPU s"] = time.perf_counter() - started, node_seconds(node) - cpu
    row["heap, MB"] = heap_megabytes(node, cluster) - heap
    # The second load replaces the first, and finds the JVM warm.
    for _ in range(2):
        started, cpu = time.perf_counter(), node_seconds(node)
        plugins.index_files(cluster, collection.name, [collection.corpus])
    words = sum(len(WORD.findall(it["text"])) for it in collection.rows)
    seconds = time.perf_counter() - started
    row |= {"documents/s": len(collection.rows) / seconds, "words/s": words / seconds}
    return row | {"words/node CPU s": words / (node_seconds(node) - cpu)}


def peer_ndcg(cluster: plugins.Cluster, collection: Collection, stemmer: Row) -> float:
    """A stock stemmer at its best: after transliteration, and before folding."""
    name = "peer"
    letters = [f"{c}=>{to_latin(c)}" for c in map(chr, range(0x400, 0x460)) if to_latin(c) != c]
    chain = {"char_filter": ["latin"], "tokenizer": "standard"}
    analysis = {
        "char_filter": {"latin": {"type": "mapping", "mappings": letters}},
        "filter": {"stem": stemmer},
        "analyzer": {"default": chain | {"filter": ["lowercase", "stem", "asciifolding"]}},
    }
    cluster.request("PUT", name, body={"settings": {"analysis": analysis}})
    lines = (
        it
        for row in collection.rows
        for it in ({"index": {"_id": row["_id"]}}, {"text": row["text"]})
    )
    body = "".join(json.dumps(line) + "\n" for line in lines).encode()
    if cluster.request("POST", name, "_bulk", body=body, refresh=True)["errors"]:
        raise RuntimeError("the peer's index rejected documents")
    score = collection.ndcg(match_ranker(cluster, name, "default"))
    cluster.request("DELETE", name)
    return score


def compare_ranking(node: Node, cluster: plugins.Cluster, collection: Collection, scratch: Path):
    name, lang = collection.name, collection.lang
    whoosh.index_files([collection.corpus], scratch / name, lang)
    row: Row = {"collection": name}
    with whoosh.open_index(scratch / name) as local, open_remote(node, name) as remote:
        for label, plain in (("", False), (", no diacritics", True)):
            row[f"cluster{label}"] = collection.ndcg(ranker(remote), plain)
            row[f"Whoosh{label}"] = collection.ndcg(ranker(local), plain)
    analyzers = [f"tvorba_{lang}_{purpose}" for purpose in ("search", "family")]
    row["plain match"] = collection.ndcg(match_ranker(cluster, name, *analyzers))
    stemmers = {
        "hunspell": {"type": "hunspell", "locale": HUNSPELL[lang]},
        "Serbian stemmer": {"type": "snowball", "language": "Serbian"},
    }
    usable = {
        "hunspell": (node.config / "hunspell" / HUNSPELL[lang]).exists(),
        "Serbian stemmer": lang != "sk",
    }
    for label, stemmer in stemmers.items():
        row[label] = peer_ndcg(cluster, collection, stemmer) if usable[label] else None
    return row


def open_remote(node: Node, name: str):
    return plugins.open_index(name, plugins.Cluster(node.url))


def compare_names(node: Node, cluster: plugins.Cluster, name: str, data: Path, scratch: Path):
    """The share of each kind of word that a search for its name finds.

    The words join the collection in its index, under an author that tells them apart.
    """
    lang = name[:2]
    lines = (data / "names" / f"{lang}.tsv").read_text("utf-8").splitlines()[1:]
    rows = [line.split("\t") for line in lines]
    corpus = scratch / f"names-{lang}.jsonl"
    records = (
        {"_id": f"name{i}", "text": f"tekst {row[2]} tekst", "author": "0"}
        for i, row in enumerate(rows)
    )
    corpus.write_text("".join(json.dumps(record) + "\n" for record in records))
    plugins.index_files(cluster, name, [corpus])
    whoosh.index_files([corpus], scratch / f"names-{lang}", lang)
    with whoosh.open_index(scratch / f"names-{lang}") as local, open_remote(node, name) as remote:
        for engine, index in (("cluster", remote), ("Whoosh", local)):
            rank = ranker(index, any_word=False, limit=100, filters={"author": "0"})
            hits = {asked: rank(asked) for asked in {row[0] for row in rows}}
            found = defaultdict(list)
            for i, (asked, kind, *_) in enumerate(rows):
                found[kind].append(f"name{i}" in hits[asked])
            shares = {kind: round(sum(it) / len(it), 4) for kind, it in sorted(found.items())}
            yield {"language": lang, "engine": engine} | shares
    cluster.request("DELETE", f"{name}-000001")


def load_through_crash(node: Node, cluster: plugins.Cluster, collection: Collection) -> Row:
    """Two shards and an inline bundle of the corpus's words; the node is killed during a write."""
    name = f"{collection.name}-narrow"
    works = [Document(row["_id"], (Passage(row["text"]),)) for row in collection.rows]
    bundle = plugins.export_bundle(collection.lang, corpus=works)
    plugins.setup_index(cluster, name, bundle, shards=2)
    crash = Timer(0.1, lambda: (node.kill(), node.start()))

    def stream() -> Iterator[Document]:
        for number, work in enumerate(works):
            # The loader sends its first batch once it has read this far.
            if number == min(500, len(works) - 1):
                crash.start()
            yield work

    report = plugins.index_documents(cluster, name, stream())
    crash.join()
    body = {"size": 10_000, "_source": False}
    hits = cluster.request("POST", name, "_search", body=body)["hits"]["hits"]
    once = Counter(hit["_id"] for hit in hits) == Counter(work.id for work in works)
    with open_remote(node, name) as remote:
        score = collection.ndcg(ranker(remote))
    cluster.request("DELETE", f"{name}-000001")
    row = {"collection": collection.name, "--corpus bundle": str(bundle), "nDCG@10": score}
    return row | {"documents": len(hits), "each once": once and not report.failures}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--data", type=Path, required=True)
    parser.add_argument("--hunspell", type=Path, default=Path("/usr/share/hunspell"))
    parser.add_argument("--langs", nargs="+", choices=HUNSPELL, default=list(HUNSPELL))
    arguments = parser.parse_args()
    tables: dict[str, list[Row]] = defaultdict(list)
    with (
        tempfile.TemporaryDirectory() as scratch,
        OpenSearchNode(heap="1g", quick=False) as node,
        plugins.Cluster(node.url) as cluster,
    ):
        for lang in arguments.langs:
            for file in arguments.hunspell.glob(f"{HUNSPELL[lang]}.*"):
                (node.config / "hunspell" / file.stem).mkdir(parents=True, exist_ok=True)
                shutil.copy(file, node.config / "hunspell" / file.stem)
            collection = Collection(next((arguments.data / "search").glob(f"{lang}-*")))
            tables["load"].append(load_full_bundle(node, cluster, collection))
            tables["ranking"].append(compare_ranking(node, cluster, collection, Path(scratch)))
            tables["names"] += compare_names(
                node, cluster, collection.name, arguments.data, Path(scratch)
            )
            print(*(rows[-2:] for rows in tables.values()), sep="\n", file=sys.stderr)
        # Once is enough for the crash; the last collection serves.
        tables["crash"].append(load_through_crash(node, cluster, collection))
    for rows in tables.values():
        print_table(rows)
    summary = {
        key: {row["collection"]: row[column] for row in tables["ranking"]}
        for key, column in (("ndcg10", "cluster"), ("whoosh_ndcg10", "Whoosh"))
    }
    print(json.dumps(summary | tables))


if __name__ == "__main__":
    main()
