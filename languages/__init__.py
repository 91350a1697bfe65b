"""The shipped languages: their grammars and word lists, and the loading of their compiled form."""

from .loading.lexicons import load_entries, load_morphology
from .registry import LANGUAGES, load_grammar, stop_words

__all__ = ["LANGUAGES", "load_entries", "load_grammar", "load_morphology", "stop_words"]
