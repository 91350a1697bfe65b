"""The bounded cache that every look-up of words uses."""

from collections.abc import Callable, Hashable
from typing import TypeVar

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")


class Memo(dict[K, V]):
    """A bounded cache whose hits cost one dictionary look-up. Safe in threads.

    It starts afresh when full: words are so unevenly frequent that it soon refills with the
    right ones, and keeping an order of use would cost more than that.
    """

    def __init__(self, compute: Callable[[K], V], limit: int = 100_000) -> None:
        self._compute = compute
        self._limit = limit

    def __missing__(self, key: K) -> V:
        if len(self) >= self._limit:
            self.clear()
        value = self[key] = self._compute(key)
        return value
