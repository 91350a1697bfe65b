"""Knows a file again after it was moved, or when it is reached through a link."""

import dataclasses
import functools
import hashlib
import os
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ..documents import Document
from ..readers.source import file_id


class Identity(NamedTuple):
    """`id` is what the ids of a file's works start with, unless they have their own.

    An index of the first release has no checksums.
    """

    id: str
    size: int = -1
    checksum: str = ""


class Moves:
    """Compares the `files` of this run with those that the index knows, by their paths.

    Afterwards `files` has each under the path that it is to be known by, `found_as` has the path
    that it was given as, and `moved` has the new path for each old one.
    """

    def __init__(self, files: Sequence[Path], known: Mapping[str, Identity]) -> None:
        self._known = known
        self._checksum = functools.cache(_checksum)
        self._taken = {identity.id for identity in known.values()}
        names = set(map(str, files))
        new = [path for path in files if str(path) not in known]
        absent = [name for name in known if name not in names] if new else []
        gone = {name for name in absent if is_gone(Path(name))}
        still = {os.path.realpath(name): Path(name) for name in absent if name not in gone}
        linked = {path: still.get(os.path.realpath(path), path) for path in new} if still else {}
        self.found_as = {linked.get(path, path): path for path in files}
        self.files = list(self.found_as)
        self._origins = self._trace([it for it in self.files if str(it) not in known], gone)
        self.moved = {old: str(path) for path, old in self._origins.items()}

    def identity(self, path: Path) -> Identity:
        """Of the file as it is now. To be asked once for each file."""
        earlier = self._known.get(self._origins.get(path, str(path)))
        id, attempt = earlier.id if earlier else file_id(path), 0
        # A file that moved away from this path has taken its id along.
        while not earlier and id in self._taken:
            attempt += 1
            id = file_id(path, attempt)
        return Identity(id, *self._checksum(path))

    def _trace(self, new: list[Path], gone: set[str]) -> dict[Path, str]:
        """A file has moved if one with its content is gone, or if its folder has moved."""
        by_content: dict[tuple[int, str], list[str]] = defaultdict(list)
        for name in sorted(gone):
            _, size, checksum = self._known[name]
            by_content[size, checksum or Path(name).name].append(name)
        origins: dict[Path, str] = {}
        folders: dict[Path, Path] = {}
        for path in new if gone else ():
            size, checksum = self._checksum(path)
            if size >= 0 and (alike := by_content[size, checksum] or by_content[size, path.name]):
                origins[path] = old = max(alike, key=lambda name: _shared_end(Path(name), path))
                alike.remove(old)
                shared = _shared_end(Path(old), path)
                folders.update(zip(path.parents[:shared], Path(old).parents[:shared], strict=True))
        left = gone - set(origins.values())
        for path in new if folders else ():
            guesses = (folders[it] / path.relative_to(it) for it in path.parents if it in folders)
            if path not in origins and (
                old := next((str(g) for g in guesses if str(g) in left), "")
            ):
                origins[path] = old
                left.remove(old)
        return origins


def with_file_id(document: Document, made: str, id: str) -> Document:
    """The work under the `id` that its file has always had, not the one `made` from its path."""
    if made == id or not document.id.startswith(made):
        return document
    return dataclasses.replace(document, id=id + document.id.removeprefix(made))


def is_gone(path: Path) -> bool:
    """A file in a folder that cannot be entered is not known to be gone."""
    try:
        path.stat()
    except (FileNotFoundError, NotADirectoryError):
        return True
    except OSError:
        return False
    return False


def _checksum(path: Path) -> tuple[int, str]:
    """With the size. A pipe has neither, since it can be read only once."""
    try:
        if path.is_file():
            with path.open("rb") as file:
                return path.stat().st_size, hashlib.file_digest(file, "sha256").hexdigest()[:20]
    except OSError:
        pass
    return -1, ""


def _shared_end(one: Path, other: Path) -> int:
    pairs = zip(reversed(one.parts[1:]), reversed(other.parts[1:]), strict=False)
    return next((n for n, (a, b) in enumerate([*pairs, (0, 1)]) if a != b), 0)
