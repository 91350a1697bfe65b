"""Results and concordances as CSV files."""

import itertools
from collections.abc import Iterable, Iterator
from typing import Annotated

from fastapi import APIRouter, Query, Request
from fastapi.responses import StreamingResponse

from ..export import hit_lines, occurrence_lines
from ..results import Hit
from .concordance import ConcordancePage
from .parameters import MAX_DEPTH, SortedSearch
from .rendering import alphabet_of
from .site import Site

# Other readers' searches get their turn between these.
_HITS_AT_ONCE = 1000
_LINES_AT_ONCE = 200


def download_routes(site: Site) -> APIRouter:
    router = APIRouter(include_in_schema=False)
    if site.index is None:
        return router
    index = site.index

    @router.get("/results.csv")
    def results(request: Request, asked: Annotated[SortedSearch, Query()]) -> StreamingResponse:
        def hits() -> Iterator[Hit]:
            for offset in range(0, MAX_DEPTH, _HITS_AT_ONCE):
                found = index.search(
                    asked.q,
                    limit=_HITS_AT_ONCE,
                    offset=offset,
                    snippets=1,
                    # With these, an empty query lists every work.
                    facets=not asked.q.strip(),
                    sort=asked.sort,
                    alphabet=alphabet_of(site, request),
                    **asked.options(),
                )
                yield from map(site.links.hit, found)
                if len(found.hits) < _HITS_AT_ONCE:
                    break

        return _download("results.csv", hit_lines(hits()))

    @router.get("/concordance.csv")
    def concordance(asked: Annotated[ConcordancePage, Query()]) -> StreamingResponse:
        found = index.occurrences(asked.q, form=asked.form, **asked.options())
        return _download("concordance.csv", occurrence_lines(map(site.links.occurrence, found)))

    return router


def _download(name: str, lines: Iterable[str]) -> StreamingResponse:
    ended = (f"{line}\r\n" for line in lines)
    pieces = iter(lambda: "".join(itertools.islice(ended, _LINES_AT_ONCE)), "")
    # A bad query must fail now, while it can still be answered with an error.
    first = next(pieces)
    return StreamingResponse(
        itertools.chain([first], pieces),
        media_type="text/csv; charset=utf-8",
        headers={"Content-Disposition": f'attachment; filename="{name}"'},
    )
