"""A language's paradigms, with how likely each of their forms is."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property

from .paradigm import Ending, Form, Paradigm, Row

RARE_FORM_WEIGHT = 0.05


class Grammar:
    """Paradigms by name. `tag_weight` says how common a tag is beside a word's other tags.

    `hyphen_endings` maps what may follow an acronym's hyphen to the lemma's tail: `a` to nothing
    for HDZ-a, `ovih` to `-ov` for UN-ovih.
    """

    def __init__(
        self,
        paradigms: Iterable[Paradigm] = (),
        tag_weight: Callable[[str], float] = lambda tag: 1.0,
        hyphen_endings: Mapping[str, str] | None = None,
    ) -> None:
        self.hyphen_endings = dict(hyphen_endings or {})
        self.paradigms: dict[str, Paradigm] = {}
        self.tag_weight = tag_weight
        for paradigm in paradigms:
            if self.paradigms.setdefault(paradigm.name, paradigm) is not paradigm:
                raise ValueError(f"two paradigms are named {paradigm.name}")

    def weight(self, form: Ending | Form) -> float:
        return self.tag_weight(form.tag) * (RARE_FORM_WEIGHT if form.rare else 1.0)

    def shares(self, paradigm: Paradigm, lemma: str) -> dict[str, float]:
        """The share of a lemma's occurrences that each of its forms is expected to take."""
        weights: dict[str, float] = defaultdict(float)
        for form in paradigm.forms(lemma):
            weights[form.text] += self.weight(form)
        total = sum(weights.values())
        return {text: weight / total for text, weight in weights.items()}

    def propose(self, form: str) -> Iterator[tuple[str, Paradigm]]:
        """Every lemma and productive paradigm that would yield this lower-case form."""
        seen = set()
        for at in range(1, len(form) + 1):
            for row, paradigms in self._rows_by_ending.get(form[at:], {}).items():
                if not form.startswith(row.prefix) or at <= len(row.prefix):
                    continue
                for lemma in row.stem.invert(form[len(row.prefix) : at]):
                    for paradigm in paradigms:
                        if (lemma, paradigm) not in seen and paradigm.accepts(lemma):
                            seen.add((lemma, paradigm))
                            yield lemma, paradigm

    @cached_property
    def _rows_by_ending(self) -> dict[str, dict[Row, list[Paradigm]]]:
        index: dict[str, dict[Row, list[Paradigm]]] = defaultdict(lambda: defaultdict(list))
        for paradigm in self.paradigms.values():
            for row in paradigm.rows if paradigm.productive else ():
                for text in dict.fromkeys(ending.text for ending in row.endings):
                    index[text][row].append(paradigm)
        return dict(index)
