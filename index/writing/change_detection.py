"""Finds which files and works are new, changed or gone since the last run, and counts them."""

import dataclasses
import stat
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from tvorba.files.errors import InputError

from ..documents import Document
from .revision import Revision, digest_of
from .segment_worker import read_items
from .workers import Workers

MAX_PROBLEMS_KEPT = 1000
# A larger file may hold more records than fit in memory, so it is read as a stream.
_READ_WHOLE_BYTES = 4 << 20
_GZIP_RATIO = 8
_SINGLE_WORKS = (".pdf", ".epub", ".docx")

Items = Iterable[Document | InputError]


@dataclass
class IndexReport:
    """What a run did, in works. `skipped` counts bad files and records; `problems` names the
    first thousand."""

    added: int = 0
    updated: int = 0
    unchanged: int = 0
    removed: int = 0
    rebuilt: int = 0
    skipped: int = 0
    problems: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        counts = [f"{n} {name}" for name, n in vars(self).items() if isinstance(n, int) and n]
        return ", ".join(counts) or "no works"


def file_size(path: Path) -> int:
    try:
        return path.stat().st_size * (_GZIP_RATIO if path.suffix.lower() == ".gz" else 1)
    except OSError:
        return 0


@dataclass
class ChangeDetection:
    """Gives a revision the changes. `stamps` has each file's size and times when last read well."""

    revision: Revision
    workers: Workers
    stamps: dict[str, list[Any]]
    lang: str
    encoding: str | None
    report: IndexReport
    complain: Callable[[InputError], None]
    progress: Callable[[int, int], None]

    def take(self, files: Sequence[Path], remove_under: Sequence[Path]) -> None:
        """Works that came from `remove_under` and are no longer there are deleted."""
        now = {str(path): self._stamp(path) for path in files}
        same = {name for name, stamp in now.items() if stamp and stamp == self.stamps.get(name)}
        # The file that has each id, as far as this run has seen.
        self._owners = {n: it.source for n, it in self.revision.known.items() if it.source in same}
        self.report.unchanged += len(self._owners)
        changed = [path for path in files if str(path) not in same]
        faulty = set()
        self._done, self._total = 0, sum(map(file_size, changed))
        for path, items in self._read(changed):
            skipped = self.report.skipped
            self._take_file(path, items)
            if skipped == self.report.skipped and (stamp := now[str(path)]):
                self.stamps[str(path)] = stamp
            else:
                self.stamps.pop(str(path), None)
                faulty |= {str(path)} if skipped != self.report.skipped else set()
        for name, known in list(self.revision.known.items()):
            if name in self._owners or known.source in faulty:
                continue
            source = Path(known.source)
            is_covered = any(map(source.is_relative_to, remove_under))
            if is_covered and (known.source in now or _is_gone(source)):
                self.revision.delete(name)
                self.report.removed += 1
            if (known.source in now and not is_covered) or (known.source not in now and is_covered):
                # Read it afresh next time: to find this leftover again, or if the file returns.
                self.stamps.pop(known.source, None)

    def _stamp(self, path: Path) -> list[Any] | None:
        try:
            status = path.stat()
        except OSError:
            return None
        times = [status.st_mtime_ns, status.st_ctime_ns]
        is_file = stat.S_ISREG(status.st_mode)
        return [status.st_size, *times, self.lang, self.encoding] if is_file else None

    def _read(self, files: Sequence[Path]) -> Iterator[tuple[Path, Items]]:
        """The files in order, while the workers read a few ahead."""
        ahead: deque[tuple[Path, list[Items]]] = deque()

        def arrived(keep: int) -> Iterator[tuple[Path, Items]]:
            while len(ahead) > keep:
                path, box = ahead.popleft()
                while not box:
                    self.workers.collect()
                yield path, box[0]

        for path in files:
            is_small = file_size(path) <= _READ_WHOLE_BYTES or path.suffix.lower() in _SINGLE_WORKS
            if is_small and len(files) > 1 and path.is_file():
                ahead.append((path, []))
                self.workers.call("read", (path, self.lang, self.encoding), ahead[-1][1].append)
                yield from arrived(keep=self.workers.limit)
            else:
                yield from arrived(keep=0)
                yield path, read_items(path, self.lang, self.encoding)
        yield from arrived(keep=0)

    def _take_file(self, path: Path, items: Items) -> None:
        end = self._done + file_size(path)
        for item in items:
            if isinstance(item, InputError):
                self.complain(item)
            else:
                self._take_work(path, item)
                self._done = min(end, self._done + len(item.text.encode(errors="replace")))
                self.progress(self._done, self._total)
        self._done = end
        self.progress(self._done, self._total)

    def _take_work(self, path: Path, document: Document) -> None:
        if (owner := self._owners.get(document.id)) is not None:
            place = "earlier in the file" if owner == str(path) else f"by {owner}"
            self.complain(InputError(f"{path}: the id {document.id!r} is already used {place}"))
            return
        source = self._owners[document.id] = str(path)
        lang = document.lang if self.lang == "auto" else self.lang
        document = dataclasses.replace(document, lang=lang, source=source)
        digest, known = digest_of(document), self.revision.known.get(document.id)
        if known and known.digest == digest:
            self.report.unchanged += 1
            return
        if known:
            self.revision.delete(document.id)
            self.report.updated += 1
            if known.source != source:
                self.stamps.pop(known.source, None)
        else:
            self.report.added += 1
        self.revision.add(document, digest)


def _is_gone(path: Path) -> bool:
    """A file in a folder that cannot be entered is not known to be gone."""
    try:
        path.stat()
    except (FileNotFoundError, NotADirectoryError):
        return True
    except OSError:
        return False
    return False
