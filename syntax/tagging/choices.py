"""The lemmas and tags that the tagger may choose among for a word.

The lexicon's tags are not the treebank's, so training learns which stand for which. It also keeps
the treebank's own readings, for the words that the lexicon lacks or lemmatises otherwise.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from operator import itemgetter
from typing import Any, NamedTuple, cast

from tvorba.morphology.lookup.analyser import Analysis

from ..tags import Columns, Tag, parse_msd, parse_tag

MOST_CHOICES = 20
_MOST_TAGS_FOR_ONE = 10
_LEAST_TAG_SHARE = 0.01
_LEAST_WEIGHT = 1e-4
_LEAST_FURTHER_WEIGHT = 4e-3
_BY_USES_AND_WEIGHT = itemgetter(5, 4)
_SOURCES = {"lexicon": 1, "widened": 2, "respelled": 3, "guess": 3, "none": 4}
# The counterparts of a lexicon tag that training never met.
_ANY_TAG = ""

# Lemma, index key ("" if only the treebank has the lemma), tag number, source, the lexicon's weight
# and the treebank's count. A bare tuple, since the garbage collector then leaves it alone.
Choice = tuple[str, str, int, int, float, int]
Readings = dict[str, list[tuple[str, int, int]]]


class Example(NamedTuple):
    """A word of the treebank: its lower-case form, lemma, tag number and lexicon analyses."""

    form: str
    lemma: str
    tag: int
    analyses: Sequence[Analysis]


@dataclass(frozen=True)
class Inventory:
    """What a treebank showed. `columns` spells each tag number as UPOS, XPOS and features."""

    columns: list[Columns]
    counterparts: dict[str, list[tuple[int, float]]]
    readings: Readings
    lemma_uses: dict[str, int]

    @cached_property
    def tags(self) -> list[Tag]:
        return [parse_tag(*columns) for columns in self.columns]

    @cached_property
    def role_bits(self) -> list[int]:
        """For each tag, a bit that stands for its part of speech and case."""
        roles = sorted({(tag.pos, tag.case) for tag in self.tags})
        return [1 << roles.index((tag.pos, tag.case)) for tag in self.tags]

    def stored(self) -> dict[str, object]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def choices(self, form: str, analyses: Sequence[Analysis]) -> list[Choice]:
        """Likeliest first, and never empty."""
        # The fields of a Choice, by lower-case lemma and tag.
        found: dict[tuple[str, int], list[Any]] = {}
        origins: dict[str, tuple[str, str, int]] = {}
        for lemma, key, lexicon_tag, weight, source, _ in analyses:
            if weight < _LEAST_WEIGHT and found:
                break
            lower = lemma.lower()
            # A rare lemma keeps its likeliest reading, and a common one its likelier tags.
            least = _LEAST_FURTHER_WEIGHT if lower in origins else 0
            lemma, key, origin = origins.setdefault(lower, (lemma, key, _SOURCES[source]))
            for tag, share in self.counterparts.get(lexicon_tag) or self._similar(lexicon_tag):
                if weight * share < least:
                    break
                least = _LEAST_FURTHER_WEIGHT
                if row := found.get((lower, tag)):
                    row[4] += weight * share
                else:
                    found[lower, tag] = [lemma, key, tag, origin, weight * share, 0]
        for lemma, tag, count in self.readings.get(form, ()):
            lower = lemma.lower()
            lemma, key, origin = origins.get(lower) or (lemma, "", 0)
            found.setdefault((lower, tag), [lemma, key, tag, origin, 0.0, 0])[5] = count
        ranked = sorted(found.values(), key=_BY_USES_AND_WEIGHT, reverse=True)
        return cast("list[Choice]", list(map(tuple, ranked[:MOST_CHOICES])))

    def _similar(self, lexicon_tag: str) -> list[tuple[int, float]]:
        tag = parse_msd(lexicon_tag)
        alike = _lookalikes(tag, self.tags) or _lookalikes(Tag(tag.pos), self.tags)
        found = alike[:_MOST_TAGS_FOR_ONE]
        shares = [(number, 1 / len(found)) for number in found] or self.counterparts[_ANY_TAG]
        return self.counterparts.setdefault(lexicon_tag, shares)


def collect_readings(examples: Iterable[Example]) -> tuple[Readings, Counter[str]]:
    """For each form, its lemmas and tags with their counts; and each lemma's count."""
    counts: Counter[tuple[str, str, int]] = Counter()
    spellings: dict[str, str] = {}
    for form, lemma, tag, _ in examples:
        lower = lemma.lower()
        spellings[lower] = max(spellings.get(lower, ""), lemma)
        counts[form, lower, tag] += 1
    readings, lemma_uses = defaultdict(list), Counter[str]()
    for (form, lower, tag), count in counts.items():
        readings[form].append((spellings[lower], tag, count))
        lemma_uses[lower] += count
    return dict(readings), lemma_uses


def learn_counterparts(
    examples: Iterable[Example], tags: Sequence[Tag]
) -> dict[str, list[tuple[int, float]]]:
    """For each lexicon tag, the treebank's tags for the same words, with their shares."""
    counts: dict[str, Counter[int]] = defaultdict(Counter)
    # Each word counts once, so that a frequent odd one does not speak for its whole class.
    for _, lemma, tag, analyses in {example[:3]: example for example in examples}.values():
        counts[_ANY_TAG][tag] += 1
        own = {a.tag for a in analyses if a.lemma.lower() == lemma.lower()}
        fitting = [text for text in sorted(own) if _agree(parse_msd(text), tags[tag])]
        for text in [t for t in fitting if parse_msd(t).pos == tags[tag].pos] or fitting:
            counts[text][tag] += 1
    for text, found in counts.items():
        for tag in _lookalikes(parse_msd(text), tags)[:1]:
            found[tag] += 1
    return {
        text: [
            (tag, round(count / found.total(), 4))
            for rank, (tag, count) in enumerate(found.most_common(_MOST_TAGS_FOR_ONE))
            if count >= _LEAST_TAG_SHARE * found.total() or not rank
        ]
        for text, found in counts.items()
    }


def _agree(one: Tag, other: Tag) -> bool:
    """Whether no inflectional category has different values in the two."""
    return all(a == b or not (a and b) for a, b in zip(one[3:], other[3:], strict=True))


def _lookalikes(tag: Tag, tags: Sequence[Tag]) -> list[int]:
    """The numbers of the tags that could be this one, the closest first."""
    found = [n for n, other in enumerate(tags) if other.pos == tag.pos and _agree(tag, other)]
    return sorted(found, key=lambda n: sum(map(str.__ne__, tag, tags[n])))
