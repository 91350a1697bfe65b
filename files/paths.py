"""The paths of users' files, as arguments give them."""

import os
from collections.abc import Iterable
from pathlib import Path

from .errors import InputError

Paths = Iterable[str | os.PathLike[str]]


def as_paths(paths: Paths | str | Path | None) -> tuple[Path, ...]:
    """Absolute paths, from one or many."""
    many = [paths] if isinstance(paths, str | Path) else paths or ()
    return tuple(Path(path).absolute() for path in many)


def file_stamp(path: Path, what: str = "file") -> tuple[int, int]:
    """A file's time and size, which keep a cache from serving it after it has changed."""
    if not path.is_file():
        raise InputError(f"{path}: no such {what}")
    status = path.stat()
    return status.st_mtime_ns, status.st_size
