"""Turn the regular patterns into plain rules, so that unlisted words need no grammar."""

from collections import Counter
from collections.abc import Iterable

from ..orthography import shared_length
from .derivation import LEVEL_OF, NAME, Derivation
from .keys import SHORTEST_STEM, Rule
from .weights import Link, Vocabulary

_LEAST_EXAMPLES = 3
_SHORTEST_ENDING = 2
# Only the base's ending tells a feminine (lektor-ica) from a diminutive (torb-ica).
_PERSON_ENDING = 2


def learn_rules(
    links: Iterable[Link], vocabulary: Vocabulary, derivation: Derivation
) -> list[Rule]:
    """The ways in which regular patterns changed the ends of listed words, commonest first."""
    believed = {(link.base, link.word) for link in links}
    regular = Derivation(pattern for pattern in derivation.patterns if pattern.regular)
    examples: Counter[Rule] = Counter()
    for word in vocabulary.words:
        for base, pattern in set(vocabulary.bases(word, regular)):
            at = min(
                shared_length(base.spelling, word.spelling),
                len(word.spelling) - max(len(pattern.ending), _SHORTEST_ENDING),
            )
            within_suffix = len(word.spelling) - at <= len(pattern.ending) + _SHORTEST_ENDING
            if pattern.meaning == "feminine":
                at -= _PERSON_ENDING
            if (base.key, word.key) in believed and at >= SHORTEST_STEM:
                rule = Rule(
                    word.category[0],
                    word.spelling[at:],
                    base.part,
                    base.spelling[at:],
                    LEVEL_OF[pattern.meaning],
                    pattern.name,
                    capitalised=base.part == NAME,
                )
                examples[rule] += within_suffix
    # A lexicon lists few possessives of names, so their bare suffixes need no examples.
    for pattern in regular.patterns:
        if pattern.stem.bases == NAME:
            level = LEVEL_OF[pattern.meaning]
            bare = Rule(pattern.category[0], pattern.ending, NAME, "", level, pattern.name, True)
            examples[bare] = max(examples[bare], _LEAST_EXAMPLES)
    ranked = sorted(examples, key=lambda rule: (-examples[rule], rule))
    return [rule for rule in ranked if examples[rule] >= _LEAST_EXAMPLES]
