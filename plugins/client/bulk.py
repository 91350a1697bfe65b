"""Streaming writes that wait out a busy or restarting cluster, and report what it rejects."""

import random
import time
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from .connection import Cluster, ClusterError, Json, encode, reason_of

BATCH_ACTIONS = 500
BATCH_BYTES = 4_000_000
PATIENCE_SECONDS = 300.0
_FIRST_WAIT, _LONGEST_WAIT = 0.2, 10.0
_TRY_AGAIN = (429, 503)
_TOO_LARGE = 413
_ANSWER_PARTS = "errors,items.*.status,items.*.error"


class Action(NamedTuple):
    """Lines of a bulk request. Each names its document, so sending it twice does no harm."""

    label: str
    lines: bytes

    @classmethod
    def write(cls, label: str, target: Json, source: Json) -> "Action":
        return cls(label, b"%b\n%b\n" % (encode({"index": target}), encode(source)))

    @classmethod
    def delete(cls, label: str, target: Json) -> "Action":
        return cls(label, encode({"delete": target}) + b"\n")


class Failure(NamedTuple):
    """A document that the cluster rejected."""

    id: str
    reason: str


class Backoff:
    """Ever longer waits, until `patience` seconds have been spent on them."""

    def __init__(self, patience: float) -> None:
        self._left, self._wait = patience, _FIRST_WAIT

    def wait(self, cause: ClusterError) -> None:
        if not cause.passing or self._left <= 0:
            raise cause
        # Jitter keeps several loaders from coming back at the same moment.
        seconds = min(self._wait * random.uniform(0.5, 1), self._left)
        time.sleep(seconds)
        self._left -= seconds
        self._wait = min(self._wait * 2, _LONGEST_WAIT)

    def retry(self, request: Callable[[], Any]) -> Any:
        while True:
            try:
                return request()
            except ClusterError as error:
                self.wait(error)


def send(
    cluster: Cluster, index: str, actions: Iterable[Action], patience: float = PATIENCE_SECONDS
) -> list[Failure]:
    """Carry out the actions, holding one batch at a time."""
    return [f for batch in _batches(actions) for f in _send_batch(cluster, index, batch, patience)]


def _batches(actions: Iterable[Action]) -> Iterator[list[Action]]:
    batch: list[Action] = []
    size = 0
    for action in actions:
        if batch and (len(batch) == BATCH_ACTIONS or size + len(action.lines) > BATCH_BYTES):
            yield batch
            batch, size = [], 0
        batch.append(action)
        size += len(action.lines)
    if batch:
        yield batch


def _send_batch(
    cluster: Cluster, index: str, batch: list[Action], patience: float
) -> Iterator[Failure]:
    backoff = Backoff(patience)
    while batch:
        body = b"".join(action.lines for action in batch)
        try:
            answer = cluster.request("POST", index, "_bulk", body=body, filter_path=_ANSWER_PARTS)
        except ClusterError as error:
            if error.status != _TOO_LARGE:
                backoff.wait(error)
                continue
            if len(batch) == 1:
                yield Failure(batch[0].label, "it is larger than the cluster takes in a request")
            else:
                for half in (batch[: len(batch) // 2], batch[len(batch) // 2 :]):
                    yield from _send_batch(cluster, index, half, patience)
            return
        again, busy = [], ""
        for action, item in zip(batch, answer["items"], strict=True):
            (outcome,) = item.values()
            if outcome["status"] in _TRY_AGAIN:
                again.append(action)
                busy = reason_of(outcome.get("error"))
            elif "error" in outcome:
                yield Failure(action.label, reason_of(outcome["error"]))
        if len(again) < len(batch):
            backoff = Backoff(patience)
        if batch := again:
            backoff.wait(ClusterError(f"{cluster.url} takes no more writes: {busy}", passing=True))
