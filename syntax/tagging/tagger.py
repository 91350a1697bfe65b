"""The tagger: chooses, for all the words of a sentence together, one of each word's analyses."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from tvorba.morphology.formats.conllu import BLANK, Sentence, Token
from tvorba.morphology.lookup.analyser import Morphology

from ..learning.arrays import Floats, Ints
from ..learning.perceptron import Perceptron, Schedule, table_size
from ..tags import Columns, Tag, parse_tag, tag_of
from .choices import Choice, Example, Inventory, collect_readings, learn_counterparts
from .lattice import Lattice, TagFeatures, Word, describe

_FOLDS = 8
_SENTENCES_IN_AN_UPDATE = 16
_SENTENCES_IN_A_LATTICE = 200
_CACHED_WORDS = 1 << 16
_RATE = 0.06
_OPENERS = frozenset("\"„“”»«'‘:(")


class Tagger:
    def __init__(self, inventory: Inventory, weights: Floats, morphology: Morphology) -> None:
        self.inventory, self.weights, self.morphology = inventory, weights, morphology
        self._features = TagFeatures(inventory.tags, len(weights))
        self._pair_scores = weights[self._features.pairs].sum(0)
        self._word = lru_cache(_CACHED_WORDS)(self._describe)

    @classmethod
    def train(
        cls, sentences: Sequence[Sentence], morphology: Morphology, schedule: Schedule
    ) -> "Tagger":
        columns, numbers = _tag_set(sentences)
        analyses = cache(lambda word, initial: morphology.analyses(word, initial=initial))
        texts = [_prepared(sentence.forms, morphology) for sentence in sentences]
        examples = [
            [
                Example(word[0].lower(), _lemma(t, morphology), numbers[tag_of(t)], analyses(*word))
                for word, t in zip(text, sentence.tokens, strict=True)
            ]
            for text, sentence in zip(texts, sentences, strict=True)
        ]
        flat = [example for row in examples for example in row]
        inventory = Inventory(
            columns, learn_counterparts(flat, list(numbers)), *collect_readings(flat)
        )
        learner = Perceptron(table_size(len(flat), 24), _RATE)
        features = TagFeatures(inventory.tags, len(learner.weights))
        words = list(_held_out_words(texts, examples, inventory))
        order = np.random.default_rng(0).permutation(len(words))
        step = min(_SENTENCES_IN_AN_UPDATE, len(words) // 200 + 1)
        batches = []
        for members in np.array_split(order, len(order) // step):
            lattice = Lattice([words[i] for i in members], features, len(learner.weights))
            pairs = [pair for i in members for pair in zip(words[i], examples[i], strict=True)]
            batches.append((lattice, *_targets(lattice, pairs, features)))
        for done, number in enumerate(schedule.steps("Learning tags", len(batches))):
            lattice, costs, gold = batches[number]
            # Scoring every pair of tags costs more than all the rest of an update.
            if done % step == 0:
                pair_scores = learner.weights.take(features.pairs).sum(0)
            guess = lattice.best(lattice.scores(learner.weights) + costs, pair_scores)
            learner.update(lattice.features(gold, guess), lattice.features(guess, gold))
        return cls(inventory, learner.averaged(), morphology)

    def choose(self, sentences: Sequence[Sequence[str]], plain: bool = False) -> list[list[Choice]]:
        """The best choice for each word. `plain` says that the text lacks diacritics."""
        chosen: list[list[Choice]] = []
        for start in range(0, len(sentences), _SENTENCES_IN_A_LATTICE):
            rows = [
                [
                    self._word(word, initial, plain)
                    for word, initial in _prepared(s, self.morphology)
                ]
                for s in sentences[start : start + _SENTENCES_IN_A_LATTICE]
            ]
            ranks: Iterator[int] = iter(())
            if any(rows):
                lattice = Lattice([row for row in rows if row], self._features, len(self.weights))
                path = lattice.best(lattice.scores(self.weights), self._pair_scores)
                ranks = iter((path - lattice.starts[:-1]).tolist())
            chosen += [[word.choices[next(ranks)] for word in row] for row in rows]
        return chosen

    def tag(self, sentences: Sequence[Sentence], plain: bool = False) -> list[Sentence]:
        """The sentences with new lemmas and tags, and no trees."""
        chosen = self.choose([sentence.forms for sentence in sentences], plain)
        return list(map(self.tagged, sentences, chosen))

    def tagged(self, sentence: Sentence, choices: list[Choice]) -> Sentence:
        columns = self.inventory.columns
        tokens = [
            Token(token.form, lemma, *columns[tag], None, BLANK, token.misc)
            for token, (lemma, _, tag, _, _, _) in zip(sentence.tokens, choices, strict=True)
        ]
        return replace(sentence, tokens=tuple(tokens))

    def _describe(self, word: str, initial: bool, plain: bool) -> Word:
        word = word.encode(errors="replace").decode()
        analyses = self.morphology.analyses(word, initial=initial, plain=plain)
        return describe(
            word, initial, self.inventory.choices(word.lower(), analyses), self.inventory
        )


def _prepared(words: Sequence[str], morphology: Morphology) -> list[tuple[str, bool]]:
    """Each word in Latin script, and whether it has a capital that its place would explain."""
    prepared, initial = [], True
    for word in map(morphology.orthography.clean, words):
        prepared.append((word, initial and not word.islower()))
        initial = word in _OPENERS or (initial and not word[:1].isalnum())
    return prepared


def _lemma(token: Token, morphology: Morphology) -> str:
    return morphology.orthography.clean(token.form if token.lemma == BLANK else token.lemma)


def _tag_set(sentences: Sequence[Sentence]) -> tuple[list[Columns], dict[Tag, int]]:
    """The commonest spelling of each tag, and the tags' numbers."""
    counts = Counter(token[2:5] for sentence in sentences for token in sentence.tokens)
    spellings: dict[Tag, Columns] = {}
    for columns, _ in counts.most_common():
        spellings.setdefault(parse_tag(*columns), columns)
    return list(spellings.values()), {tag: number for number, tag in enumerate(spellings)}


def _held_out_words(
    texts: list[list[tuple[str, bool]]], examples: list[list[Example]], inventory: Inventory
) -> Iterator[list[Word]]:
    """Each sentence as it would look had the treebank lacked it, so that new words are learnt."""
    size = len(texts) // _FOLDS + 1
    for start in range(0, len(texts), size):
        others = (e for row in examples[:start] + examples[start + size :] for e in row)
        known = Inventory(inventory.columns, inventory.counterparts, *collect_readings(others))
        words: dict[tuple[str, bool], Word] = {}
        for text, row in zip(texts[start : start + size], examples[start:], strict=False):
            for word, example in zip(text, row, strict=True):
                if word not in words:
                    words[word] = describe(
                        *word, known.choices(example.form, example.analyses), known
                    )
            yield [words[word] for word in text]


def _targets(
    lattice: Lattice, pairs: list[tuple[Word, Example]], features: TagFeatures
) -> tuple[Floats, Ints]:
    """How wrong each choice is, and each token's least wrong one."""
    wrong_lemma = [c[0].lower() != e.lemma.lower() for word, e in pairs for c in word.choices]
    gold_tags = np.repeat([example.tag for _, example in pairs], np.diff(lattice.starts))
    wrong_parts = features.parts[lattice.tags] != features.parts[gold_tags]
    costs = 2 * np.array(wrong_lemma) + wrong_parts.mean(1) + (lattice.tags != gold_tags) / 2
    ends = zip(lattice.starts, lattice.starts[1:], strict=False)
    return costs, np.array([start + costs[start:end].argmin() for start, end in ends])
