"""Who does what to whom: clauses and word pairs, read off Prague-style or UD trees."""

from collections import defaultdict
from collections.abc import Iterator

from tvorba.morphology.formats.conllu import Sentence

from .tags import Tag, tag_of
from .trees import ancestors, children_of

ROLES = ("subject", "object", "verb")
_ROLE_OF_LABEL = {
    **dict.fromkeys(("sb", "nsubj", "nsubj:pass", "nsubj:outer"), "subject"),
    **dict.fromkeys(("obj", "iobj", "obl:arg"), "object"),
}
# A verb or predicate that completes its head, and so belongs to the head's clause.
_COMPLEMENTS = ("atv", "pnom", "xcomp", "cop")
# In Prague-style trees these stand between a word and the word that it belongs to.
_COORDINATORS = ("co", "coord")
_LINKS = (*_COORDINATORS, "prep", "auxp", "apos")
_SAME_THING = ("ap", "appos", "flat", "conj")
_ATTRIBUTES = ("atr", "amod", "nmod")
_CONTENT = ("N", "A", "V")

# For each role, the nodes that have it.
Clause = dict[str, list[int]]


class Tree:
    def __init__(self, sentence: Sentence) -> None:
        self._heads = sentence.heads
        self._children = children_of(self._heads)
        self._labels = [label.lower().partition("_")[0] for label in sentence.labels]
        self._tags = [Tag(""), *map(tag_of, sentence.tokens)]

    def clauses(self) -> dict[int, Clause]:
        """The clauses, each under the node of its predicate."""
        found: dict[int, Clause] = defaultdict(lambda: {role: [] for role in ROLES})
        for node in range(1, len(self._heads)):
            if self._tags[node].pos == "V":
                if self._labels[node] not in ("aux", "auxv", "aux:pass"):
                    found[self._predicate(node)]["verb"].append(node)
            elif role := _ROLE_OF_LABEL.get(self._labels[node]):
                for governor in self._governors(node):
                    found[self._predicate(governor)][role] += self._phrase(node)
        for predicate, clause in found.items():
            if not clause["subject"] and (first := self._first_conjunct(predicate)) in found:
                clause["subject"] = found[first]["subject"]
        return dict(found)

    def pairs(self) -> Iterator[tuple[int, int]]:
        """Each noun, adjective or main verb with the one that it depends on."""
        for node in range(1, len(self._heads)):
            if self._is_content(node):
                yield from (
                    (head, node) for head in self._governors(node) if self._is_content(head)
                )

    def _is_content(self, node: int) -> bool:
        return self._tags[node].pos in _CONTENT and self._tags[node][:2] != ("V", "a")

    def _governors(self, node: int) -> list[int]:
        """The node's head, looking through prepositions and conjunctions. A word that hangs on
        the conjunction between two predicates belongs to both."""
        head = self._heads[node]
        while self._labels[head] in _LINKS:
            shared = self._coordinated_predicates(head)
            if shared and node not in shared:
                return shared
            head = self._heads[head]
        return [head] if head else []

    def _coordinated_predicates(self, node: int) -> list[int]:
        if self._labels[node] not in _COORDINATORS:
            return []
        return [child for child in self._children[node] if self._tags[child].pos == "V"]

    def _predicate(self, node: int) -> int:
        while self._is_complement(node) and (governors := self._governors(node)):
            if governors[0] not in ancestors(self._heads, node):
                break
            node = governors[0]
        return node

    def _is_complement(self, node: int) -> bool:
        return self._labels[node] in _COMPLEMENTS or (
            self._tags[node].verb_form == "n" and self._labels[node] == "obj"
        )

    def _first_conjunct(self, predicate: int) -> int:
        """The predicate whose subject this one shares if it has none; 0 unless the two agree."""
        head = self._heads[predicate]
        if self._labels[predicate] != "conj":
            head = next(iter(self._coordinated_predicates(head)), 0)
        own, other = self._tags[predicate], self._tags[head]
        differ = any(a and b and a != b for a, b in zip(own[3:6], other[3:6], strict=True))
        return 0 if differ or not head else self._predicate(head)

    def _phrase(self, node: int) -> list[int]:
        """The word with its conjuncts, appositions and agreeing attributes: premijer Ivo Horvat."""
        nodes = [node]
        for member in nodes:
            for child in self._children[member]:
                label, tag = self._labels[child].partition(":")[0], self._tags[child]
                agrees = tag.pos == "A" or (tag.kind == "p" and tag.case == self._tags[member].case)
                if tag.pos != "V" and (label in _SAME_THING or (label in _ATTRIBUTES and agrees)):
                    nodes.append(child)
        return nodes
