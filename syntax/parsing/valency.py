"""Valency lexicons: the cases that each verb takes, and how well a tree agrees with them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from tvorba.files.errors import InputError
from tvorba.languages.loading.user_files import read_table
from tvorba.morphology.formats.conllu import Sentence
from tvorba.morphology.orthography import Orthography

from ..tags import Tag, tag_of
from ..trees import ancestors, children_of

CASES = {"nom": "n", "gen": "g", "dat": "d", "acc": "a", "voc": "v", "loc": "l", "ins": "i"}
# The slot of an infinitive, a clause or an adverb.
CASELESS = "-"
_SLOT_NAMES = CASES | {letter: letter for letter in CASES.values()} | {CASELESS: CASELESS}
_DEEPEST_PREDICATE = 3
_FEWEST_USES = 3


class Frame(NamedTuple):
    """One way to use a verb. Each slot is a case's letter, or `CASELESS`."""

    obligatory: str
    optional: str


Valency = dict[str, list[Frame]]


def read_valency(path: Path, lang: str | None = None, encoding: str | None = None) -> Valency:
    """A frame a line: the verb, then its slots, as in `dotaknuti nom acc ins?`."""
    valency: Valency = defaultdict(list)
    form = Orthography().form
    for line, cells in read_table(path, lang, encoding):
        verb, *slots = " ".join(cells).lower().split()
        if verb.startswith("#"):
            continue
        for slot in slots:
            if slot.removesuffix("?") not in _SLOT_NAMES:
                raise InputError(
                    f"{path}, line {line}: {slot[:20]!r} is not one of {', '.join(CASES)} or -"
                )
        obligatory = [_SLOT_NAMES[slot] for slot in slots if not slot.endswith("?")]
        optional = [_SLOT_NAMES[slot[:-1]] for slot in slots if slot.endswith("?")]
        valency[form(verb)].append(Frame("".join(obligatory), "".join(optional)))
    if not valency:
        raise InputError(f"{path} holds no valency frames")
    return dict(valency)


def induce_valency(sentences: Iterable[Sentence]) -> Valency:
    """The frames seen with each verb. A case is obligatory if the verb has it half the time."""
    uses: dict[str, Counter[str]] = defaultdict(Counter)
    for sentence in sentences:
        tags, children = _tags(sentence), children_of(sentence.heads)
        for node, lemma in _verbs(sentence):
            uses[lemma]["".join(sorted(_slots(node, tags, children)))] += 1
    valency = {}
    for lemma, frames in uses.items():
        if frames.total() >= _FEWEST_USES:
            having = Counter(case for frame in frames.elements() for case in set(frame))
            usual = {c for c, n in having.items() if 2 * n >= frames.total() and c != CASELESS}
            valency[lemma] = [
                Frame("".join(sorted(usual & set(frame))), _without(frame, usual))
                for frame in sorted(frames)
            ]
    return valency


def lexical_scores(valency: Valency, sentence: Sentence, trees: Sequence[list[int]]) -> list[int]:
    """For each tree, a point for each of these that holds of a verb in the lexicon: a dependent
    fills an obligatory slot of a frame; the number of dependents fits; it is near the root."""
    tags = _tags(sentence)
    verbs = [(node, valency[lemma]) for node, lemma in _verbs(sentence) if lemma in valency]
    scores = []
    for heads in trees:
        children, score = children_of(heads), 0
        for node, frames in verbs:
            slots = _slots(node, tags, children)
            sizes = [len(frame.obligatory + frame.optional) for frame in frames]
            score += sum(slot in frame.obligatory for slot in slots for frame in frames)
            score += min(sizes) <= len(slots) <= max(sizes)
            score += len(list(ancestors(heads, node))) <= _DEEPEST_PREDICATE
        scores.append(score)
    return scores


def _without(frame: str, cases: set[str]) -> str:
    for case in cases:
        frame = frame.replace(case, "", 1)
    return frame


def _tags(sentence: Sentence) -> list[Tag]:
    return [Tag(""), *map(tag_of, sentence.tokens)]


def _verbs(sentence: Sentence) -> list[tuple[int, str]]:
    tokens = enumerate(sentence.tokens, 1)
    return [(node, t.lemma.lower()) for node, t in tokens if tag_of(t)[:2] == ("V", "m")]


def _slots(verb: int, tags: list[Tag], children: list[list[int]]) -> list[str]:
    """The cases of a verb's dependents, but for auxiliaries, particles and punctuation."""
    slots = []
    for child in children[verb]:
        tag = tags[child]
        if tag.pos in "ZQ" or tag[:2] in (("V", "a"), ("C", "c")):
            continue
        below = [tags[node].case for node in children[child]] if tag.pos == "S" else []
        slots.append(next(filter(None, [*below, tag.case]), CASELESS))
    return slots
