"""The cached table of ready answers for a compiled lexicon."""

import functools

from tvorba.morphology.lookup.analyser import Morphology
from tvorba.morphology.lookup.shortcuts import KIND, Shortcuts, compile_shortcuts

from .cache import cached


@functools.lru_cache(maxsize=8)
def load_shortcuts(morphology: Morphology) -> Shortcuts:
    inputs = [morphology.container.checksum.encode()]
    build = functools.partial(compile_shortcuts, morphology)
    return Shortcuts(cached(morphology.lang, KIND, inputs, build), morphology)
