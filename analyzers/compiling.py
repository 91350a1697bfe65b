"""Compiling ahead all that a language's first use would."""

from tvorba.files.paths import Paths
from tvorba.lexicons.restoration.letters import LetterModel

from .text.recipe import load_pipeline
from .text.terms import FAMILY_LEVELS


def compile_language(
    lang: str, lexicons: Paths = (), links: Paths = (), names: Paths = (), synonyms: Paths = ()
) -> None:
    pipeline = load_pipeline(
        lang,
        FAMILY_LEVELS[-1],
        lexicons=lexicons,
        links=links,
        names=names or True,
        synonyms=synonyms,
    )
    LetterModel(pipeline.normalizer.morphology)
