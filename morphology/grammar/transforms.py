"""Invertible string transforms (Šnajder 2010), from which inflection and derivation are built.

A transform maps a string to a set of strings; the empty set means that it does not apply.
`a >> b` is composition and `a | b` is free choice. For every transform, `y in t.apply(x)`
exactly when `x in t.invert(y)`.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping

Strings = tuple[str, ...]


def _distinct(strings: Iterable[str]) -> Strings:
    return tuple(dict.fromkeys(strings))


class Transform(ABC):
    """A relation between strings that can be run in either direction."""

    @abstractmethod
    def apply(self, text: str) -> Strings:
        """What `text` becomes."""

    @abstractmethod
    def invert(self, text: str) -> Strings:
        """What could have become `text`."""

    def __rshift__(self, then: "Transform") -> "Transform":
        return _Composition(self, then)

    def __or__(self, other: "Transform") -> "Transform":
        return _FreeChoice(self, other)

    def _confirmed(self, sources: Iterable[str], text: str) -> Strings:
        return tuple(source for source in _distinct(sources) if text in self.apply(source))


class _Suffix(Transform):
    def __init__(self, old: str, new: str) -> None:
        self.old, self.new = old, new

    def apply(self, text: str) -> Strings:
        return (text.removesuffix(self.old) + self.new,) if text.endswith(self.old) else ()

    def invert(self, text: str) -> Strings:
        return (text.removesuffix(self.new) + self.old,) if text.endswith(self.new) else ()


class _Prefix(Transform):
    def __init__(self, old: str, new: str) -> None:
        self.old, self.new = old, new

    def apply(self, text: str) -> Strings:
        return (self.new + text.removeprefix(self.old),) if text.startswith(self.old) else ()

    def invert(self, text: str) -> Strings:
        return (self.old + text.removeprefix(self.new),) if text.startswith(self.new) else ()


class _Infix(Transform):
    def __init__(self, old: str, new: str, before: str) -> None:
        self.old, self.new = old, new
        self._old_at = re.compile(f"(?={re.escape(old)}(?:{before}))")
        self._new_at = re.compile(f"(?={re.escape(new)}(?:{before}))")

    def apply(self, text: str) -> Strings:
        return self._replace(text, self._old_at, len(self.old), self.new)

    def invert(self, text: str) -> Strings:
        return self._replace(text, self._new_at, len(self.new), self.old)

    @staticmethod
    def _replace(text: str, places: re.Pattern[str], length: int, new: str) -> Strings:
        starts = [match.start() for match in places.finditer(text)]
        return _distinct([text[:at] + new + text[at + length :] for at in starts]) if starts else ()


class _Alternation(Transform):
    def __init__(self, changes: Mapping[str, str]) -> None:
        self.changes = dict(changes)
        self._lengths = sorted({len(old) for old in changes}, reverse=True)
        self._results = tuple(set(changes.values()))

    def apply(self, text: str) -> Strings:
        for length in self._lengths:
            at = len(text) - length
            if at >= 0 and (new := self.changes.get(text[at:])) is not None:
                return (text[:at] + new,)
        return ()

    def invert(self, text: str) -> Strings:
        if not text.endswith(self._results):
            return ()
        changes = self.changes.items()
        sources = [text.removesuffix(new) + old for old, new in changes if text.endswith(new)]
        return self._confirmed(sources, text)


class _Guard(Transform):
    def __init__(self, pattern: str) -> None:
        self._search = re.compile(pattern).search

    def apply(self, text: str) -> Strings:
        return (text,) if self._search(text) else ()

    def invert(self, text: str) -> Strings:
        return self.apply(text)


class _Composition(Transform):
    def __init__(self, first: Transform, then: Transform) -> None:
        self.first, self.then = first, then

    def apply(self, text: str) -> Strings:
        middle = self.first.apply(text)
        if len(middle) == 1:
            return self.then.apply(middle[0])
        return middle and _distinct(end for step in middle for end in self.then.apply(step))

    def invert(self, text: str) -> Strings:
        middle = self.then.invert(text)
        if len(middle) == 1:
            return self.first.invert(middle[0])
        return middle and _distinct(start for step in middle for start in self.first.invert(step))


class _FreeChoice(Transform):
    def __init__(self, one: Transform, other: Transform) -> None:
        self.one, self.other = one, other

    def apply(self, text: str) -> Strings:
        return _distinct(self.one.apply(text) + self.other.apply(text))

    def invert(self, text: str) -> Strings:
        return _distinct(self.one.invert(text) + self.other.invert(text))


class _BiasedChoice(Transform):
    def __init__(self, choices: tuple[Transform, ...]) -> None:
        self.choices = choices

    def apply(self, text: str) -> Strings:
        for choice in self.choices:
            if results := choice.apply(text):
                return results
        return ()

    def invert(self, text: str) -> Strings:
        return self._confirmed([s for choice in self.choices for s in choice.invert(text)], text)


SAME: Transform = _Suffix("", "")


def suffix(old: str, new: str = "") -> Transform:
    """Replace a suffix: `suffix("a")` takes žena to žen."""
    return _Suffix(old, new)


def add(ending: str) -> Transform:
    """Append: `add("ov")` takes grad to gradov."""
    return _Suffix("", ending)


def prefix(old: str, new: str = "") -> Transform:
    """Replace a prefix: `prefix("", "naj")` takes bolji to najbolji."""
    return _Prefix(old, new)


def infix(old: str, new: str, *, before: str = "") -> Transform:
    """Replace one `old` that the pattern `before` follows: `infix("u", "ú", before="k$")`, rúk."""
    return _Infix(old, new, before)


def alternation(changes: str | Mapping[str, str]) -> Transform:
    """Replace the longest suffix in a table: `alternation("k>c g>z h>s")` takes ruk to ruc."""
    if isinstance(changes, str):
        changes = dict(change.split(">") for change in changes.split())
    return _Alternation(changes)


def when(pattern: str) -> Transform:
    """Let through, unchanged, only strings in which the regular expression is found."""
    return _Guard(pattern)


def first_of(*choices: Transform) -> Transform:
    """Biased choice: the first of the transforms that applies."""
    return _BiasedChoice(choices)


def optional(transform: Transform) -> Transform:
    """Both the changed and the unchanged string."""
    return transform | SAME


def attempt(transform: Transform) -> Transform:
    """The changed string where the transform applies, else the unchanged one."""
    return first_of(transform, SAME)
