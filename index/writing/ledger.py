"""What an index folder remembers between runs, beside its works."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

from ..readers.source import file_id
from .moves import Identity


@dataclass
class Ledger:
    """Files are named by their absolute paths."""

    identities: dict[str, Identity] = field(default_factory=dict)
    # Each file's size, times and options when it was last read well.
    stamps: dict[str, list[Any]] = field(default_factory=dict)
    # The files that hold harvested records.
    harvests: set[str] = field(default_factory=set)
    # For the id of a deleted record, the datestamp and the file of its deletion.
    deletions: dict[str, list[str]] = field(default_factory=dict)

    @classmethod
    def decode(cls, stored: dict[str, Any]) -> Self:
        if "identities" not in stored:
            # The first release kept only stamps. Its files are read again, for what it missed.
            return cls({name: Identity(file_id(Path(name)), it[0]) for name, it in stored.items()})
        identities = {name: Identity(*it) for name, it in stored["identities"].items()}
        stamps, deletions = dict(stored["stamps"]), dict(stored["deletions"])
        return cls(identities, stamps, set(stored["harvests"]), deletions)

    def encode(self) -> dict[str, Any]:
        return vars(self) | {"harvests": sorted(self.harvests)}

    def forget(self, name: str) -> None:
        self.identities.pop(name, None)
        self.stamps.pop(name, None)
        self.harvests.discard(name)
