"""A language's word families, with a user's own words and links."""

import functools
from pathlib import Path

from tvorba.files.paths import Paths, as_paths, file_stamp
from tvorba.morphology.families.keys import KIND, Families

from ..registry import check_language
from .cache import cached
from .versions import ANALYSIS_VERSION, released


def load_families(
    lang: str, lexicons: Paths = (), links: Paths = (), *, version: int = ANALYSIS_VERSION
) -> Families:
    """The compiled families, built on first use and shared within the process.

    The words of `lexicons` join the families they fit. `links` are files of forced and forbidden
    links, which overrule the shipped ones. An earlier `version` counts only without either.
    """
    lexicons, links = as_paths(lexicons), as_paths(links)
    stamps = [file_stamp(path, "lexicon file") for path in lexicons]
    stamps += [file_stamp(path, "file of links") for path in links]
    return _load(check_language(lang, lexicons), lexicons, links, tuple(stamps), version)


@functools.lru_cache(maxsize=16)
def _load(
    lang: str, lexicons: tuple[Path, ...], links: tuple[Path, ...], _stamps: object, version: int
) -> Families:
    def build() -> bytes:
        from .family_tables import compile_table

        return compile_table(lang, lexicons, links)

    kept = None if lexicons or links else released(lang, KIND, version)
    return Families(kept or cached(lang, KIND, [*lexicons, b"links", *links], build))
