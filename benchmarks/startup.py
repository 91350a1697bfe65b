"""What a language costs on first use, with an empty cache, and on every later load.

python -m benchmarks.startup
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.harness import folder_megabytes, print_table

# All that a language has: the lexicon, ready answers, families and names.
LOAD = """
import json, sys, time, psutil
from tvorba.analyzers import MorphologyAnalyzer
memory, start = psutil.Process().memory_info().rss, time.process_time()
for level in ("lemma", "d3"):
    list(MorphologyAnalyzer(sys.argv[1], level)("Osijek"))
seconds = time.process_time() - start
print(json.dumps([seconds, (psutil.Process().memory_info().rss - memory) / 2**20]))
"""


def load(lang: str, cache: str) -> list[float]:
    command = [sys.executable, "-c", LOAD, lang]
    output = subprocess.check_output(command, env=os.environ | {"TVORBA_CACHE": cache})
    return json.loads(output)


def row(lang: str) -> dict[str, object]:
    with tempfile.TemporaryDirectory() as cache:
        first, _ = load(lang, cache)
        later, memory = sorted(load(lang, cache) for _ in range(5))[2]
        return {
            "": lang,
            "compiled, MB": folder_megabytes(Path(cache)),
            "first use, CPU s": first,
            "later loads, CPU ms": later * 1000,
            "memory, MB": memory,
        }


if __name__ == "__main__":
    print_table([row(lang) for lang in ("hr", "sr", "sk")])
