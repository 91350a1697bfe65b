"""Where pickles of release 0.1 look for their `Normalizer`."""

from tvorba.files.paths import Paths
from tvorba.languages.loading.versions import FIRST_VERSION

from .text.normalizer import Normalizer


def _unpickle(lang: str, level: str, lexicons: Paths, links: Paths) -> Normalizer:
    return Normalizer(lang, level, lexicons=lexicons, links=links, version=FIRST_VERSION)
