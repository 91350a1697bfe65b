"""The JSON API. Highlights are offsets into plain text, so no response holds markup."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, HTTPException, Query
from pydantic import BaseModel, Field

from tvorba.analyzers.expansion.expander import DEFAULT_MAX_TERMS, MAX_TERMS, ExpandedQuery

from ..results import Concordance, FacetValues, Results, Work
from ..search.concordance import CONTEXT_CHARACTERS
from .parameters import (
    MAX_DEPTH,
    MAX_LIMIT,
    MAX_LINES,
    MAX_OCCURRENCES,
    MAX_PASSAGES,
    Facet,
    Level,
    Search,
    SortedSearch,
)
from .site import Site

Target = Literal["list", "lucene", "elasticsearch", "cql"]
_ALPHABET = "The language whose alphabetical order counts, if the index has several"


class SearchRequest(SortedSearch):
    limit: int = Field(default=10, ge=1, le=MAX_LIMIT)
    offset: int = Field(default=0, ge=0, le=MAX_DEPTH - MAX_LIMIT)
    facets: bool = Field(
        default=True, description="Count the works by language, author, subject, year and format"
    )
    explain: bool = Field(default=False, description="Say why each word matched")
    alphabet: str = Field(default="", max_length=8, description=_ALPHABET)


class FacetRequest(Search):
    name: Facet
    containing: str = Field(default="", description="Only values with this in them")
    by_count: bool = Field(default=False, description="The commonest first, not alphabetically")
    alphabet: str = Field(default="", max_length=8, description=_ALPHABET)
    limit: int = Field(default=100, ge=1, le=MAX_LINES)
    offset: int = Field(default=0, ge=0)


class ConcordanceRequest(Search):
    form: str = Field(default="", description="Only the lines with this form")
    width: int = Field(default=CONTEXT_CHARACTERS, ge=0, le=500, description="Context, each side")
    limit: int = Field(default=50, ge=0, le=MAX_LINES)
    offset: int = Field(default=0, ge=0, le=MAX_OCCURRENCES)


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


class Suggestions(BaseModel):
    query: str
    suggestions: list[str]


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
        results = asked.run(
            backend,
            limit=asked.limit,
            offset=asked.offset,
            facets=asked.facets,
            explain=asked.explain,
            alphabet=asked.alphabet,
        )
        return site.linked(results)

    @router.get("/work", response_model_exclude={"source"})
    def work(asked: Annotated[WorkRequest, Query()]) -> Work:
        """A run of a work's passages, highlighted for the query if there is one."""
        found = asked.read(backend, asked.id, asked.start, asked.count)
        if found is None:
            raise HTTPException(404, f"no work has the id {asked.id!r}")
        return site.links.work(found)

    if site.index is None:
        return router
    index = site.index

    @router.get("/facet")
    def facet(asked: Annotated[FacetRequest, Query()]) -> FacetValues:
        """All the values of a facet among the works that match, a run at a time."""
        own = asked.model_dump(include={"containing", "by_count", "alphabet", "limit", "offset"})
        return index.facet(asked.name, asked.q, **own, **asked.options())

    @router.get("/suggest")
    def suggest(q: str, limit: Annotated[int, Query(ge=1, le=20)] = 8) -> Suggestions:
        """Queries that finish the last word with words of the index."""
        return Suggestions(query=q, suggestions=list(index.complete(q, limit)))

    @router.get("/concordance", response_model_exclude={"lines": {"__all__": {"source"}}})
    def concordance(asked: Annotated[ConcordanceRequest, Query()]) -> Concordance:
        """The query's occurrences in their context, with counts by form and by year."""
        own = asked.model_dump(include={"form", "width", "limit", "offset"})
        found = index.concordance(asked.q, most=MAX_OCCURRENCES, **own, **asked.options())
        return site.linked_lines(found)

    return router
