"""Inflects a phrase as a whole, so that its words go on agreeing: Crnoj Gori, zakona o radu."""

import itertools
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tvorba.morphology.grammar.paradigm import Form
from tvorba.morphology.orthography import could_be

from .forms import Inflection, Inflector, Weights, cased_like

# A MULTEXT-East tag: part of speech and subtypes, gender, number, case, and the rest.
_NOMINAL = re.compile(r"(N.|[APM]..?)([mfn])([sp])([ngdavli])(.*)")
_MOST_AGREEING_WORDS = 8
_MOST_VARIANTS = 16
_LEAST_ANALYSIS = 0.1
_DOUBT = 0.05


class _Cell(NamedTuple):
    """A form by its place in a declension. An empty `animate` agrees with both y and n."""

    text: str
    kind: str
    gender: str
    number: str
    case: str
    animate: str
    indefinite: bool
    rare: bool


class _Parse(NamedTuple):
    """A word of the phrase as one cell of one lemma."""

    typed: _Cell
    cells: list[_Cell]
    inflection: Inflection

    @property
    def is_noun(self) -> bool:
        return self.typed.kind[0] == "N"

    @property
    def weight(self) -> float:
        # People type names and terms in the nominative; a word that never changes fits anywhere.
        doubts = (self.typed.rare, self.typed.case != "n", len(self.inflection.shares) == 1)
        return self.inflection.weight * _DOUBT ** sum(doubts)


def _cell(form: Form) -> _Cell | None:
    match = _NOMINAL.fullmatch(form.tag)
    if not match:
        return None
    kind, gender, number, case, rest = match.groups()
    marks_animacy = rest.startswith("--") or gender + number + case == "msa"
    animate = rest[-1:] if marks_animacy and (kind[0] != "A" or len(rest) > 1) else ""
    indefinite = kind[0] == "A" and rest.startswith("n")
    return _Cell(form.text, kind, gender, number, case, animate, indefinite, form.rare)


def _agree(one: _Cell, other: _Cell) -> bool:
    same = (one.gender, one.number, one.case) == (other.gender, other.number, other.case)
    return same and {one.animate, other.animate} != {"y", "n"}


def inflect_phrase(inflector: Inflector, words: Sequence[str]) -> Weights:
    """The phrase in each case. What follows the head and does not agree with it stays as it is."""
    clean = [inflector.morphology.orthography.clean(word) for word in words]
    fixed = [_restored(inflector, word) for word in clean]
    small = inflector.language.function_words
    first = inflector.readings(clean[0])[0]
    # A preposition fixes the case of all that follows it.
    if first.category[0] == "S":
        return {" ".join(fixed): 1.0}
    parses = [list(_parses(inflector, word)) for word in clean[:_MOST_AGREEING_WORDS]]
    groups = list(_groups(parses, clean, small.conjunctions))
    if not groups or (first.category == "V" and first.weight > 0.9):
        rest = " ".join(fixed[1:])
        inflected = inflector.forms(clean[0]) if first.category == "V" else {fixed[0]: 1.0}
        return {f"{form} {rest}": weight for form, weight in inflected.items()}
    longest = max(len(group) for _, group in groups)
    likelihood = [math.prod(p.weight for p in g if p) * (len(g) == longest) for _, g in groups]
    weights: Weights = {}
    for (head, group), likely in zip(groups, likelihood, strict=True):
        if likely and likely >= _LEAST_ANALYSIS * max(likelihood):
            for text, weight in _declined(head, group, fixed, small.negation):
                weights[text] = max(weights.get(text, 0.0), weight * likely / max(likelihood))
    return weights


def _restored(inflector: Inflector, word: str) -> str:
    best = inflector.readings(word)[0]
    return word if inflector.morphology.knows(word) else cased_like(word, best.form)


def _parses(inflector: Inflector, word: str) -> Iterator[_Parse]:
    forms = inflector.morphology.orthography.respellings(word.lower())
    for inflection in inflector.inflections(word, least=0):
        cells = [cell for cell in map(_cell, inflection.forms) if cell]
        for cell in cells:
            if any(could_be(form, cell.text) for form in forms):
                yield _Parse(cell, cells, inflection)


def _groups(
    parses: list[list[_Parse]], words: list[str], conjunctions: tuple[str, ...]
) -> Iterator[tuple[_Parse, list[_Parse | None]]]:
    """Each head noun with the opening words that agree with it; None stands for a conjunction."""

    def best(position: int, head: _Parse, *, noun: bool) -> _Parse | None:
        def fits(parse: _Parse) -> bool:
            if parse.is_noun != noun:
                return False
            if not noun:
                return _agree(parse.typed, head.typed)
            if words[position - 1].lower() in conjunctions:
                return parse.typed.case == head.typed.case
            # A name in apposition: rijeka Sava, Ivo Andrić. In Ana Kovač the surname stays.
            alike = parse.typed.gender == head.typed.gender or head.inflection.lemma.islower()
            placed = (parse.typed.number, parse.typed.case) == (head.typed.number, head.typed.case)
            return words[position][0].isupper() and placed and alike

        fitting = filter(fits, parses[position]) if position < len(parses) else ()
        return max(fitting, key=lambda parse: parse.weight, default=None)

    def is_conjunction(position: int) -> bool:
        return 0 < position < len(words) - 1 and words[position].lower() in conjunctions

    for position, candidates in enumerate(parses):
        for head in (parse for parse in candidates if parse.is_noun):
            group = [best(at, head, noun=False) for at in range(position)]
            if any(parse is None and not is_conjunction(at) for at, parse in enumerate(group)):
                continue
            group.append(head)
            while len(group) < len(parses):
                at = len(group) + is_conjunction(len(group))
                # An adjective before another noun belongs to that noun.
                closes = at == len(words) - 1
                after = best(at, head, noun=True) or (
                    best(at, head, noun=False) if closes else None
                )
                if after is None:
                    break
                group += [None] * (at - len(group)) + [after]
            yield head, group


def _declined(
    head: _Parse, group: list[_Parse | None], fixed: list[str], negation: str
) -> Iterator[tuple[str, float]]:
    # A name keeps its number: Crna Gora has no plural.
    one_number = any(word[0].isupper() for word in fixed[1 : len(group)]) or (
        not head.inflection.lemma.islower()
    )
    cells_of_form = defaultdict(list)
    for cell in head.cells:
        cells_of_form[cell.text].append(cell)
    for cell in head.cells:
        if one_number and cell.number != head.typed.number:
            continue
        choices = [
            [word]
            if parse is None
            else [
                cased_like(word, text)
                for text in (
                    [cell.text] if parse is head else _fitting(parse, cell, head, negation)
                )
            ]
            for word, parse in zip(fixed, group, strict=False)
        ]
        share = head.inflection.shares[cell.text] / len(cells_of_form[cell.text])
        variants = itertools.islice(itertools.product(*choices), _MOST_VARIANTS)
        for rank, variant in enumerate(variants):
            yield " ".join([*variant, *fixed[len(group) :]]), share / (1 + 4 * rank)


def _fitting(parse: _Parse, wanted: _Cell, head: _Parse, negation: str) -> list[str]:
    """A word's forms that go with the head's form `wanted`, in the degree that was typed."""
    typed = parse.typed
    cells = [cell for cell in parse.cells if cell.kind == typed.kind]
    if parse.is_noun:
        number = wanted.number if typed.number == head.typed.number else typed.number
        cells = [cell for cell in cells if (cell.number, cell.case) == (number, wanted.case)]
        cells = [c for c in cells if {c.animate, wanted.animate} != {"y", "n"}] or cells
    else:
        # Nouns in -a (vođa, kolega) are masculine and animate without saying so.
        if not wanted.animate and wanted.gender == "m" and wanted.text.endswith("u"):
            wanted = wanted._replace(animate="y")
        negated = typed.text.startswith(negation)
        cells = [c for c in cells if _agree(c, wanted) and c.text.startswith(negation) == negated]
        cells = [c for c in cells if typed.indefinite or not c.indefinite] or cells
    return list(dict.fromkeys(c.text for c in [c for c in cells if not c.rare] or cells))
