"""Indexing a collection at 1× and 10× its size, and serving each index to concurrent clients.

    python -m benchmarks.scale --data DIR [--collection hr-news] [--sizes 1 10] [--clients 8]

Needs the web extra and psutil.
"""

import argparse
import contextlib
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode

import psutil

from benchmarks.harness import (
    TVORBA,
    folder_megabytes,
    measure,
    memory_of,
    print_table,
    read_rows,
    write_enlarged,
)

HOST = "127.0.0.1"
REQUESTS = 400


def ask(port: int, path: str) -> float | None:
    """How many milliseconds the answer took, or None if it was an error."""
    start = time.perf_counter()
    try:
        with contextlib.closing(HTTPConnection(HOST, port, timeout=120)) as connection:
            connection.request("GET", path)
            response = connection.getresponse()
            json.load(response)
    except (OSError, ValueError):
        return None
    return (time.perf_counter() - start) * 1000 if response.status == 200 else None


@contextlib.contextmanager
def serving(folder: Path) -> Iterator[tuple[psutil.Popen, int]]:
    command = [TVORBA, "serve", "--index", str(folder), "--port", "0"]
    with psutil.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(rf"{HOST}:(\d+)", server.stdout.readline())
            if not address or ask(int(address[1]), "/api/status") is None:
                sys.exit("tvorba serve did not start")
            yield server, int(address[1])
        finally:
            server.terminate()


def load_test(folder: Path, queries: list[str], clients: int) -> dict[str, object]:
    """Each request is another headline, any word of it, for ten hits with snippets."""
    paths = [f"/api/search?{urlencode({'q': text, 'any': 'true'})}" for text in queries]
    with serving(folder) as (server, port), ThreadPoolExecutor(clients) as pool:
        start = time.perf_counter()
        answers = list(pool.map(lambda path: ask(port, path), paths))
        seconds, memory = time.perf_counter() - start, memory_of(server)
    times = [answer for answer in answers if answer is not None]
    return {
        "requests": len(answers),
        "errors": len(answers) - len(times),
        "requests/s": len(answers) / seconds,
        "median, ms": statistics.median(times),
        "p95, ms": statistics.quantiles(times, n=20)[-1],
        "server, MB": memory / 2**20,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="holds search/COLLECTION")
    parser.add_argument("--collection", default="hr-news")
    parser.add_argument("--sizes", type=int, nargs="+", default=[1, 10])
    parser.add_argument("--clients", type=int, default=8)
    arguments = parser.parse_args()
    collection, lang = arguments.data / "search" / arguments.collection, arguments.collection[:2]
    queries = [row["text"] for row in read_rows(collection / "queries.jsonl")][:REQUESTS]
    # The first use compiles the language, which is not what is measured here.
    measure(TVORBA, "analyze", "--lang", lang, "a", sample=False)
    indexing, served, first = [], [], None
    for times in arguments.sizes:
        with tempfile.TemporaryDirectory() as scratch:
            corpus, folder = Path(scratch, "corpus.jsonl"), Path(scratch, "index")
            write_enlarged(collection / "corpus.jsonl", times, corpus)
            cost = measure(TVORBA, "index", corpus, "--lang", lang, "--index", folder)
            first = first or cost
            indexing.append(
                {
                    "size": f"{times}×",
                    "indexing, s": cost.seconds,
                    "growth": cost.seconds / first.seconds,
                    "CPU, s": cost.cpu_seconds,
                    "peak memory, MB": cost.megabytes,
                    "index, MB": folder_megabytes(folder),
                }
            )
            served.append({"size": f"{times}×", **load_test(folder, queries, arguments.clients)})
    print_table(indexing)
    print_table(served)


if __name__ == "__main__":
    main()
