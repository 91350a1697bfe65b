"""The user's cache of compiled data, which is built on first use."""

import contextlib
import functools
import gc
import hashlib
import os
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import platformdirs

from tvorba.files.errors import FormatError
from tvorba.files.writing import write_whole
from tvorba.morphology.container import Container

# Other installations share the folder, so a file of theirs is removed only once it is old.
_STALE_AFTER_SECONDS = 30 * 24 * 3600
_ROOT = Path(__file__).parents[2]
# Whatever builds compiled data stands in these folders, and they can import no others.
_SOURCE_FOLDERS = ("files", "morphology", "languages", "lexicons", "synonyms")
# Bytecode, and the compiled data of earlier versions, which is never rebuilt.
_NOT_SOURCES = ("__pycache__", "released")


def cache_folder() -> Path:
    return Path(os.environ.get("TVORBA_CACHE") or platformdirs.user_cache_dir("tvorba"))


@functools.cache
def source_digest(root: Path = _ROOT) -> bytes:
    """A hash of all the code and word lists that compiled data can depend on.

    It takes whole folders, so that no new or moved file can be forgotten.
    """
    digest = hashlib.sha1(usedforsecurity=False)
    for name in _SOURCE_FOLDERS:
        for folder, inner, files in os.walk(root / name):
            inner[:] = sorted(set(inner).difference(_NOT_SOURCES))
            for file in sorted(files):
                digest.update(os.fsencode(f"{folder.removeprefix(str(root))}/{file}\0"))
                digest.update(Path(folder, file).read_bytes())
    return digest.digest()


def cached(
    name: str, kind: str, inputs: Iterable[Path | bytes], build: Callable[[], bytes]
) -> Container:
    """The file that `build` makes, from the cache if it is there.

    `inputs` are what it depends on beyond tvorba's own files, such as a user's lexicon.
    """
    digest = hashlib.sha1(source_digest(), usedforsecurity=False)
    for source in inputs:
        digest.update(source.read_bytes() if isinstance(source, Path) else source)
        digest.update(b"\0")
    path = cache_folder() / f"{name}-{digest.hexdigest()[:16]}.{kind}"
    with contextlib.suppress(FormatError):
        return Container.open(path, kind)
    with without_garbage_collection():
        data = build()
    try:
        _store(path, data)
        return Container.open(path, kind)
    except (OSError, FormatError):
        return Container(data, kind)


@contextlib.contextmanager
def without_garbage_collection() -> Iterator[None]:
    """A build makes millions of objects and no cycles, so looking for those is waste."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _store(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, data)
    for other in path.parent.glob(f"*-{'[0-9a-f]' * 16}{path.suffix}"):
        with contextlib.suppress(OSError):
            if time.time() - other.stat().st_atime > _STALE_AFTER_SECONDS:
                other.unlink()
