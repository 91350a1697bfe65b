"""Rewrites a language's generated lists in this checkout.

python -m tools.regenerate LANG [lexicon] [audit] [families] [names] [--sources FOLDER]
"""

import argparse
import importlib
import subprocess
import sys
from pathlib import Path

from tvorba.files.errors import TvorbaError
from tvorba.languages.loading.cache import without_garbage_collection
from tvorba.languages.registry import LANGUAGES, SHIPPED, language_of

from . import audit, families
from .names import lists
from .sources import Sources

STEPS = ("lexicon", "audit", "families", "names")


def regenerate(lang: str, step: str, sources: Sources) -> None:
    """Standards that share a folder are rebuilt together, and so are all the languages' names."""
    package = language_of(lang).package
    if step in ("lexicon", "audit"):
        generator = importlib.import_module(f".{package}.lexicon", __package__)
        if step == "lexicon":
            generator.regenerate(sources)
        frequencies = sources.frequencies(generator.FREQUENCY_LIST)
        print(audit.report(language_of(lang), frequencies, sources.folder / f"audit-{package}.tsv"))
    elif step == "families":
        families.regenerate([it for it in SHIPPED if it.package == package])
    else:
        lists.regenerate(sources)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lang", choices=LANGUAGES)
    parser.add_argument("steps", nargs="+", choices=STEPS)
    parser.add_argument("--sources", default="word-lists", help="where downloads are kept")
    args = parser.parse_args()
    first, *later = args.steps
    try:
        with without_garbage_collection():
            regenerate(args.lang, first, Sources(Path(args.sources)))
    except TvorbaError as error:
        sys.exit(f"tvorba: {error}")
    if later:
        # A process reads the word lists once, so the next step needs a new one.
        command = [sys.executable, "-m", "tools.regenerate", args.lang, *later]
        sys.exit(subprocess.call([*command, "--sources", args.sources]))


if __name__ == "__main__":
    main()
