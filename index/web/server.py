"""Runs the application on Uvicorn."""

import socket
from collections.abc import Callable, Sequence

import uvicorn
from fastapi import FastAPI

from tvorba.files.errors import InputError

# Room for the longest query, at six bytes for each percent-encoded Cyrillic letter.
_MAX_REQUEST_BYTES = 256 * 1024


def host_names(host: str, others: Sequence[str]) -> list[str]:
    """The names that a server on `host` answers to; none listed means any.

    On loopback they are limited, or any site could reach it by pointing its own name there.
    """
    private = host in ("localhost", "::1") or host.startswith("127.")
    return [host, "localhost", "127.0.0.1", "[::1]", *others] if private or others else []


def serve(
    app: FastAPI,
    host: str = "127.0.0.1",
    port: int = 8000,
    on_ready: Callable[[str], object] = print,
) -> None:
    """Serve until interrupted. Port 0 takes any free one; `on_ready` is given the address."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except OSError as error:
        cause = str(error.strerror).partition(" (")[0]
        raise InputError(f"cannot listen on {host}, port {port}: {cause}") from error
    # Without this, a response's body waits 40 ms for the acknowledgement of its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    config = uvicorn.Config(
        app,
        http="h11",
        log_level="warning",
        server_header=False,
        h11_max_incomplete_event_size=_MAX_REQUEST_BYTES,
    )
    with listener:
        on_ready(f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/")
        uvicorn.Server(config).run([listener])
