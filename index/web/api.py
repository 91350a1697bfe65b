"""The JSON API. Highlights are offsets into plain text, so no response holds markup."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, HTTPException, Query
from pydantic import BaseModel, Field

from tvorba.analyzers.expansion.expander import DEFAULT_MAX_TERMS, MAX_TERMS, ExpandedQuery

from ..results import Results, Work
from .parameters import MAX_DEPTH, MAX_LIMIT, MAX_PASSAGES, Level, Search
from .site import Site

Target = Literal["list", "lucene", "elasticsearch", "cql"]


class SearchRequest(Search):
    limit: int = Field(default=10, ge=1, le=MAX_LIMIT)
    offset: int = Field(default=0, ge=0, le=MAX_DEPTH - MAX_LIMIT)
    facets: bool = Field(
        default=True, description="Count the works by language, author, year and format"
    )
    explain: bool = Field(default=False, description="Say why each word matched")


class WorkRequest(Search):
    id: str
    start: int = Field(default=0, ge=0, lt=1 << 31, description="The first passage to return")
    count: int = Field(default=50, ge=1, le=MAX_PASSAGES)


class ExpandRequest(BaseModel):
    q: str
    lang: str = Field(default="", description="hr, sr or sk; needed if the server has several")
    format: Target = "list"
    level: Level = "lemma"
    names: bool = Field(
        default=False, description="Add aliases, derivatives of names, and synonyms"
    )
    any: bool = Field(default=False, description="Any of the words will do")
    script: Literal["auto", "latin", "cyrillic", "both"] = Field(
        default="auto", description="auto is both for Serbian, and otherwise Latin"
    )
    plain: bool = Field(default=False, description="Add each spelling without diacritics")
    field: str = Field(default="", description="The field or CQL index to search")
    max_terms: int = Field(default=DEFAULT_MAX_TERMS, ge=1, le=MAX_TERMS)

    def run(self, site: Site) -> ExpandedQuery:
        return site.expander(self.lang).expand(
            self.q,
            level=self.level,
            names=self.names,
            any_word=self.any,
            script=self.script,
            plain=self.plain,
            max_terms=self.max_terms,
        )


class Expanded(BaseModel):
    query: str
    format: Target
    expanded: list[str] | str | dict[str, Any] = Field(description="In the format asked for")
    terms: list[str]
    dropped: int = Field(description="How many rarer terms max_terms left out")


class Status(BaseModel):
    title: str
    languages: list[str]
    works: int | None = Field(description="Null if the server only expands queries")


class Problem(BaseModel):
    detail: str


def api_routes(site: Site) -> APIRouter:
    router = APIRouter(
        prefix="/api",
        responses={
            "4XX": {"model": Problem, "description": "A bad request, or no such work"},
            503: {"model": Problem, "description": "The index or cluster cannot be read"},
        },
    )

    @router.get("/status")
    def status() -> Status:
        """What is served."""
        works = None if site.backend is None else len(site.backend)
        return Status(title=site.title, languages=list(site.languages), works=works)

    @router.get("/expand")
    def expand(asked: Annotated[ExpandRequest, Query()]) -> Expanded:
        """A query in all its forms, for an engine that knows no morphology."""
        query = asked.run(site)
        return Expanded(
            query=asked.q,
            format=asked.format,
            expanded=query.as_format(asked.format, asked.field or None),
            terms=query.terms,
            dropped=query.dropped,
        )

    if site.backend is None:
        return router
    backend = site.backend

    # Where the server keeps its files is nobody else's business.
    @router.get("/search", response_model_exclude={"hits": {"__all__": {"source"}}})
    def search(asked: Annotated[SearchRequest, Query()]) -> Results:
        """The works that match, best first, each with its best passages."""
        return asked.run(
            backend,
            limit=asked.limit,
            offset=asked.offset,
            facets=asked.facets,
            explain=asked.explain,
        )

    @router.get("/work", response_model_exclude={"source"})
    def work(asked: Annotated[WorkRequest, Query()]) -> Work:
        """A run of a work's passages, highlighted for the query if there is one."""
        found = asked.read(backend, asked.id, asked.start, asked.count)
        if found is None:
            raise HTTPException(404, f"no work has the id {asked.id!r}")
        return found

    return router
