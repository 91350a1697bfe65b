"""Search analysis for Croatian, Serbian and Slovak. What is named here needs no search engine."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tvorba.analyzers.portable import Alternatives, Analyzer
    from tvorba.analyzers.text.normalizer import Normalizer
    from tvorba.analyzers.text.pipeline import Token
    from tvorba.analyzers.text.terms import Key, Level, word_of_term
    from tvorba.files.errors import InputError, TvorbaError

__version__ = "0.1.0"
__all__ = [
    "Alternatives",
    "Analyzer",
    "InputError",
    "Key",
    "Level",
    "Normalizer",
    "Token",
    "TvorbaError",
    "word_of_term",
]

# Every command passes through this file, so modules are imported on first use.
_MODULES = {
    "Alternatives": "analyzers.portable",
    "Analyzer": "analyzers.portable",
    "InputError": "files.errors",
    "Key": "analyzers.text.terms",
    "Level": "analyzers.text.terms",
    "Normalizer": "analyzers.text.normalizer",
    "Token": "analyzers.text.pipeline",
    "TvorbaError": "files.errors",
    "word_of_term": "analyzers.text.terms",
}

# Hidden from type checkers, which would take it to mean that any name exists.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(importlib.import_module(f"{__name__}.{_MODULES[name]}"), name)
