"""An index of a library's files: making it, keeping it up to date and searching it."""

import importlib
from typing import TYPE_CHECKING

from .results import (
    Concordance,
    Detail,
    Expansion,
    FacetValues,
    Hit,
    Match,
    Occurrence,
    Results,
    Snippet,
    Work,
)

if TYPE_CHECKING:
    from .search.searching import Index, open_index
    from .writing.indexing import index_files, reindex
    from .writing.report import IndexReport

__all__ = [
    "Concordance",
    "Detail",
    "Expansion",
    "FacetValues",
    "Hit",
    "Index",
    "IndexReport",
    "Match",
    "Occurrence",
    "Results",
    "Snippet",
    "Work",
    "index_files",
    "open_index",
    "reindex",
]

# Imported on first use, so that a search does not load the writer and the readers.
_MODULES = {
    "Index": "search.searching",
    "IndexReport": "writing.report",
    "index_files": "writing.indexing",
    "open_index": "search.searching",
    "reindex": "writing.indexing",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_MODULES[name]}"), name)
