"""The hybrid parser: a first-order parser's k best trees, re-ranked by a valency lexicon."""

from collections.abc import Sequence
from dataclasses import dataclass

from tvorba.morphology.formats.conllu import Sentence

from .graph import GraphParser
from .valency import Valency, lexical_scores
from .words import Words


@dataclass(frozen=True)
class HybridParser:
    base: GraphParser
    valency: Valency
    k: int = 10

    def parse(self, sentences: Sequence[Sentence]) -> list[Sentence]:
        words = Words(sentences)
        trees = []
        for sentence, found in zip(sentences, self.base.candidates(words, self.k), strict=True):
            candidates = [heads for _, heads in found]
            trees.append(candidates[best_rank(lexical_scores(self.valency, sentence, candidates))])
        return self.base.labelled(sentences, words, trees)


def best_rank(lexical: list[int]) -> int:
    """The candidate with the best mean of its ranks by the parser, which is its place in the list,
    and by the lexicon. Equal scores share a rank, and the parser breaks ties."""

    def rank_sum(place: int) -> float:
        score = lexical[place]
        return place + sum(other > score for other in lexical) + lexical.count(score) / 2

    return min(range(len(lexical)), key=rank_sum)
