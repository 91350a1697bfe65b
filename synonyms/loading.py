"""From the lists of names, shipped and a user's own, to a loaded `NameBase`."""

import functools
from collections.abc import Iterable
from pathlib import Path

from tvorba.files.paths import Paths, as_paths, file_stamp
from tvorba.languages.loading.cache import cached
from tvorba.languages.loading.lexicons import load_morphology
from tvorba.languages.loading.shipped import load_shipped
from tvorba.languages.loading.versions import ANALYSIS_VERSION, released
from tvorba.languages.registry import LANGUAGES, check_language, language_of

from .base import KIND, NameBase
from .pivots import Pivot, parse_pivots

LISTED, GENERATED, COMMON = "names.tsv", "names-generated.tsv", "names-common.txt"


def load_names(
    lang: str,
    names: Paths = (),
    synonyms: Paths = (),
    lexicons: Paths = (),
    *,
    version: int = ANALYSIS_VERSION,
) -> NameBase:
    """The shipped names with the user's `names` and `synonyms`, compiled on first use.

    `lexicons` help to inflect the synonyms. An earlier `version` gives that release's names, but
    a user's own go only onto the current ones.
    """
    names, synonyms, lexicons = as_paths(names), as_paths(synonyms), as_paths(lexicons)
    lang = check_language(lang, lexicons)
    # The shipped names do not depend on any lexicon.
    lexicons = lexicons if names or synonyms else ()
    stamps = tuple(map(file_stamp, (*names, *synonyms, *lexicons)))
    return _load(lang, names, synonyms, lexicons, stamps, version)


def _read(lang: str, files: Iterable[str]) -> dict[str, Pivot]:
    """Pivots by id; a later line only adds to what an earlier one says."""
    pivots: dict[str, Pivot] = {}
    for name in files:
        for pivot in parse_pivots(language_of(lang).lines(name), f"the {lang} {name}"):
            pivots[pivot.id] = pivots[pivot.id].merged(pivot) if pivot.id in pivots else pivot
    return pivots


def listed_pivots(lang: str) -> dict[str, Pivot]:
    """The pivots that are written out rather than generated."""
    return _read(lang, [LISTED])


def shipped_pivots(lang: str) -> dict[str, Pivot]:
    return _read(lang, [LISTED, GENERATED])


@functools.lru_cache(maxsize=16)
def _load(
    lang: str,
    names: tuple[Path, ...],
    synonyms: tuple[Path, ...],
    lexicons: tuple[Path, ...],
    _stamps: object,
    version: int,
) -> NameBase:
    kept = None if names or synonyms else released(lang, KIND, version)
    inputs: list[Path | bytes] = [*names, b"synonyms", *synonyms, b"lexicons", *lexicons]
    return NameBase(
        kept or cached(lang, KIND, inputs, lambda: _compile(lang, names, synonyms, lexicons))
    )


def _compile(
    lang: str, names: tuple[Path, ...], synonyms: tuple[Path, ...], lexicons: tuple[Path, ...]
) -> bytes:
    from .compiler import compile_names
    from .homographs import is_common_word
    from .solr import read_synonyms
    from .user_names import add_user_names, common_forms

    language, pivots = language_of(lang), shipped_pivots(lang)
    common = language.words(COMMON)
    others = [code for code in LANGUAGES if code != lang and language.package]
    foreign = {code: list(shipped_pivots(code).values()) for code in others}
    groups = []
    if names or synonyms:
        morphology = load_morphology(lang, lexicons)
        common += common_forms(add_user_names(pivots, names, lang), morphology)
        groups = read_synonyms(synonyms, morphology)
    return compile_names(
        lang,
        language.orthography,
        list(pivots.values()),
        common=common,
        foreign=foreign,
        synonyms=groups,
        # Only shipped names have aliases to check, so no other language's lexicon is loaded.
        is_common=lambda form: is_common_word(load_shipped(lang), form),
    )
