"""Tagging and dependency parsing. `Model` needs the `syntax` extra, which brings NumPy."""

from typing import TYPE_CHECKING, Any

from tvorba.files.errors import import_extra
from tvorba.morphology.formats.conllu import Sentence, Token

from .treebank import read_treebank

if TYPE_CHECKING:
    from .model import Model

__all__ = ["Model", "Sentence", "Token", "read_treebank"]


def __getattr__(name: str) -> Any:
    if name != "Model":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    import_extra("numpy", "syntax")
    from .model import Model

    return Model
