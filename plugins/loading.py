"""Loading works into a cluster's index. Loading the same again changes nothing."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from tvorba.files.errors import InputError
from tvorba.files.paths import Paths, as_paths
from tvorba.index.documents import Document
from tvorba.index.readers import read_documents

from .client.bulk import (
    BATCH_ACTIONS,
    BATCH_BYTES,
    PATIENCE_SECONDS,
    Action,
    Backoff,
    Failure,
    send,
)
from .client.connection import Cluster, ClusterError, reason_of
from .client.passages import address, writes
from .provision import locate

# The servers take ids of 512 bytes, and refuse a whole request for one that is longer.
_LONGEST_ID = 500


class LoadReport(NamedTuple):
    """`works` counts those that were written whole."""

    works: int
    failures: tuple[Failure, ...]


def index_files(
    cluster: Cluster,
    name: str,
    paths: Paths,
    *,
    encoding: str | None = None,
    on_problem: Callable[[InputError], None] | None = None,
) -> LoadReport:
    """Load the works in files and folders. A file that cannot be read, and a work that the
    cluster rejects, go to `on_problem`; without it, the former is an error."""

    def on_failure(failure: Failure) -> None:
        if on_problem:
            on_problem(InputError(f"the work {failure.id[:100]!r}: {failure.reason}"))

    lang = locate(cluster, name).profile.lang
    documents = read_documents(as_paths(paths), lang, encoding, on_problem)
    return index_documents(cluster, name, documents, on_failure=on_failure)


def index_documents(
    cluster: Cluster,
    name: str,
    documents: Iterable[Document],
    *,
    on_failure: Callable[[Failure], None] | None = None,
    patience: float = PATIENCE_SECONDS,
) -> LoadReport:
    """Write the works, each replacing any with its id, and make them searchable.

    A cluster that is busy or down is waited for, up to `patience` seconds at a time.
    """
    lang = locate(cluster, name).profile.lang
    works, failures = 0, []
    for group in _groups(documents):
        bad = [
            work for work in group if not 0 < len(work.id.encode(errors="replace")) <= _LONGEST_ID
        ]
        failed = {
            work.id: Failure(work.id, f"an id takes 1 to {_LONGEST_ID} bytes") for work in bad
        }
        if usable := [work for work in group if work.id not in failed]:
            failed |= {it.id: it for it in _replace(cluster, name, usable, lang, patience)}
        works += len(group) - len(failed)
        for failure in failed.values():
            failures.append(failure)
            if on_failure:
                on_failure(failure)
    Backoff(patience).retry(lambda: cluster.request("POST", name, "_refresh"))
    return LoadReport(works, tuple(failures))


def _groups(documents: Iterable[Document]) -> Iterator[list[Document]]:
    """Batches in which no id repeats, so that the later of two works always wins."""
    group: dict[str, Document] = {}
    size = 0
    for document in documents:
        if len(group) == BATCH_ACTIONS or size > BATCH_BYTES // 2 or document.id in group:
            yield list(group.values())
            group, size = {}, 0
        group[document.id] = document
        size += sum(len(passage.text) for passage in document.passages)
    if group:
        yield list(group.values())


def _replace(
    cluster: Cluster, name: str, works: list[Document], lang: str, patience: float
) -> list[Failure]:
    """A work's first passage says how many there are, so those that it no longer has go before
    it is rewritten: after a crash in between, the next run still finds them."""
    lengths = Backoff(patience).retry(lambda: _stored_lengths(cluster, name, works))
    surplus = (
        Action.delete(work.id, address(work.id, passage))
        for work, length in zip(works, lengths, strict=True)
        for passage in range(len(work.passages), length)
    )
    failures = send(cluster, name, surplus, patience)
    kept = {failure.id for failure in failures}
    actions = (action for work in works if work.id not in kept for action in writes(work, lang))
    return failures + send(cluster, name, actions, patience)


def _stored_lengths(cluster: Cluster, name: str, works: list[Document]) -> list[int]:
    ids = {"ids": [work.id for work in works]}
    answer = cluster.request("POST", name, "_mget", body=ids, _source_includes="passages")
    for found in answer["docs"]:
        if "error" in found:
            # A node that has just restarted answers before its shards are back.
            raise ClusterError(f"cannot read {name}: {reason_of(found['error'])}", passing=True)
    return [found.get("_source", {}).get("passages", 0) for found in answer["docs"]]
