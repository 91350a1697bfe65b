"""`tvorba family`: a word's family as a tree."""

from typing import Annotated

import typer

from tvorba.languages import load_morphology
from tvorba.languages.loading.families import load_families
from tvorba.morphology.families.drawing import draw_families

from .index_options import Links
from .options import Lang, Lexicons


def command(
    word: Annotated[str, typer.Argument(help="A word in any form.")],
    lang: Lang = "hr",
    level: Annotated[str, typer.Option(help="How wide a family: d1, d2 or d3.")] = "d3",
    lexicons: Lexicons = None,
    links: Links = None,
) -> None:
    """Show a word's family as a tree, with the level and pattern of each link."""
    morphology = load_morphology(lang, lexicons or ())
    families = load_families(lang, lexicons or (), links or ())
    print(draw_families(word, morphology, families, level))
