"""The index folder, and committing to it so that a crash at any moment leaves it whole.

    tvorba.json             the format version
    _MAIN_7.toc, MAIN_*     Whoosh's table of contents for commit 7, and its segments
    settings-7.json         the version of the analysis, the languages and their data
    files-7.json            the files that were read, and the records that harvests deleted
    data/                   compiled language data and copies of users' lists, named by content

Files are written once and never changed. Renaming the table of contents into place is the commit.
"""

import contextlib
import hashlib
import json
import os
import re
import shutil
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from whoosh.filedb.filestore import FileStorage
from whoosh.index import TOC

from tvorba.files.errors import FormatError, InputError, TvorbaError
from tvorba.files.writing import replacing
from tvorba.languages.loading.versions import ANALYSIS_VERSION, FIRST_VERSION, check_version

# Format 1 lacks the version of the analysis, and has less of each work and file.
FORMAT_VERSION = 2
NAME = "MAIN"
_MARKER = "tvorba.json"
_MARKED = json.dumps({"format": FORMAT_VERSION}).encode()
_LOCK = f"{NAME}_WRITELOCK"
_TABLE = re.compile(rf"_{NAME}_(\d+)\.toc")
_OURS = re.compile(rf"_{NAME}_\d+\.toc.*|{NAME}_[0-9a-z]+\..+|(settings|files)-\d+\.json")


@dataclass
class Commit:
    """One state of the index. `settings["languages"]` maps each language to its data files."""

    generation: int = 0
    schema: Any = None
    segments: list[Any] = field(default_factory=list)
    settings: dict[str, Any] = field(
        default_factory=lambda: {"version": ANALYSIS_VERSION, "lang": None, "languages": {}}
    )

    def data_files(self) -> set[str]:
        languages = self.settings["languages"].values()
        compiled = {name for language in languages for name in language["compiled"].values()}
        return compiled | {own["copy"] for language in languages for own in language["own"]}


def sync(path: Path) -> None:
    """Wait until a file, or a folder's list of files, is on the disk."""
    if os.name == "nt" and path.is_dir():
        return
    descriptor = os.open(path, os.O_RDWR if os.name == "nt" else os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


class _Storage(FileStorage):
    def rename_file(self, oldname: str, newname: str, safe: bool = False) -> None:
        folder = Path(self.folder)
        sync(folder / oldname)
        sync(folder)
        (folder / oldname).replace(folder / newname)
        sync(folder)


class Store:
    def __init__(self, folder: str | Path) -> None:
        self.folder = Path(folder)
        self.data = self.folder / "data"
        self.storage = _Storage(str(self.folder))
        self._lock: Any = None

    def __reduce__(self) -> tuple[object, ...]:
        return Store, (self.folder,)

    def generation(self) -> int:
        """The number of the last commit, 0 if there is none."""
        try:
            names = os.listdir(self.folder)  # noqa: PTH208 - it runs before every search
        except (FileNotFoundError, NotADirectoryError):
            return 0
        return max((int(found[1]) for found in map(_TABLE.fullmatch, names) if found), default=0)

    def read(self, generation: int) -> Commit:
        if not generation or not (self.folder / _MARKER).exists():
            raise InputError(f"there is no index in {self.folder}; make one with tvorba index")
        with self.reading():
            version = self._json(_MARKER)["format"]
            if version not in range(1, FORMAT_VERSION + 1):
                raise FormatError(
                    f"the index in {self.folder} has format {version}, "
                    f"and this tvorba reads formats up to {FORMAT_VERSION}"
                )
            table = TOC.read(self.storage, NAME, generation)
            settings = self._json(f"settings-{generation}.json")
            check_version(settings.setdefault("version", FIRST_VERSION))
        return Commit(generation, table.schema, table.segments, settings)

    def ledger(self, commit: Commit) -> dict[str, Any]:
        with self.reading():
            return dict(self._json(f"files-{commit.generation}.json")) if commit.generation else {}

    @contextlib.contextmanager
    def reading(self) -> Iterator[None]:
        """Whoosh has no error for a damaged file; it fails with whatever its parsing hits."""
        try:
            yield
        except (TvorbaError, PermissionError):
            raise
        except Exception as error:
            cause = " ".join(f"{type(error).__name__}: {error}".split())[:200]
            raise FormatError(
                f"the index in {self.folder} seems damaged ({cause}); index into a new folder"
            ) from error

    def _json(self, name: str) -> Any:
        return json.loads((self.folder / name).read_bytes())

    @contextlib.contextmanager
    def writing(self) -> Iterator[Commit]:
        """Hold the lock and give the last commit. Whatever is not committed is removed."""
        is_new = not self.folder.exists()
        if not is_new and not self.folder.is_dir():
            raise InputError(f"{self.folder} is a file, not an index folder")
        self.folder.mkdir(parents=True, exist_ok=True)
        if not (self.folder / _MARKER).exists() and {*self.storage.list()} - {_LOCK}:
            raise InputError(f"{self.folder} is not a tvorba index and is not empty")
        self._lock = self.storage.lock(_LOCK)
        if not self._lock.acquire():
            raise TvorbaError(f"another process is writing to {self.folder}; try when it has ended")
        try:
            if not self.generation():
                self._write(self.folder / _MARKER, _MARKED)
            last = self._last()
            self._sweep(last)
            try:
                yield last
            finally:
                self._sweep(self._last())
        finally:
            if not self.generation():
                (self.folder / _MARKER).unlink(missing_ok=True)
                if is_new:
                    shutil.rmtree(self.folder, ignore_errors=True)
            self._lock.release()

    def leave_lock(self) -> None:
        """For a forked worker, which must not keep the index locked if its parent is killed."""
        if self._lock and self._lock.fd is not None:
            os.close(self._lock.fd)
            self._lock.fd, self._lock.locked = None, False

    def _last(self) -> Commit:
        generation = self.generation()
        return self.read(generation) if generation else Commit()

    def keep(self, name: str, content: bytes | memoryview) -> str:
        """Put a file among the data, and give the name that it has there."""
        stored = f"{hashlib.sha256(content).hexdigest()[:16]}-{name[-100:]}"
        if not (self.data / stored).exists():
            self.data.mkdir(exist_ok=True)
            self._write(self.data / stored, content)
            sync(self.data)
        return stored

    def commit(self, commit: Commit, ledger: dict[str, Any]) -> None:
        """The segments must be on the disk already."""
        # An earlier tvorba must refuse the folder rather than misread it.
        with replacing(self.folder / _MARKER) as draft:
            self._write(draft, _MARKED)
        for name, value in (("settings", commit.settings), ("files", ledger)):
            self._write(
                self.folder / f"{name}-{commit.generation}.json", json.dumps(value).encode()
            )
        TOC(commit.schema, commit.segments, commit.generation).write(self.storage, NAME)

    def _write(self, path: Path, content: bytes | memoryview) -> None:
        path.write_bytes(content)
        sync(path)

    def _sweep(self, commit: Commit) -> None:
        """Remove our files that `commit` does not need: older ones, and those of a failed run."""
        number = commit.generation
        kept = {f"_{NAME}_{number}.toc", f"settings-{number}.json", f"files-{number}.json"}
        segments = {segment.segment_id() for segment in commit.segments}
        _remove(
            path
            for path in self.folder.iterdir()
            if _OURS.fullmatch(path.name)
            and path.name not in kept
            and path.name.partition(".")[0] not in segments
        )
        needed = commit.data_files()
        _remove(path for path in self.data.glob("[0-9a-f]" * 16 + "-*") if path.name not in needed)
        with contextlib.suppress(OSError):
            self.data.rmdir()
        shutil.rmtree(self.folder / f"{NAME}.tmp", ignore_errors=True)


def _remove(paths: Iterable[Path]) -> None:
    for path in list(paths):
        # Windows keeps a file that a reader has open; the next run removes it.
        with contextlib.suppress(OSError):
            path.unlink()
