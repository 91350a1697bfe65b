"""The guided parser: a graph parser that leans towards the arcs a transition parser chose."""

from collections.abc import Sequence
from dataclasses import dataclass

from tvorba.morphology.formats.conllu import Sentence

from .graph import GraphParser
from .transition import TransitionParser


@dataclass(frozen=True)
class GuidedParser:
    """The two make different mistakes, so even the weaker one settles close calls well."""

    base: GraphParser
    guide: TransitionParser

    def parse(self, sentences: Sequence[Sentence]) -> list[Sentence]:
        return self.base.parse(sentences, self.guide.parse(sentences))
