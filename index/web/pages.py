"""The pages. All their state is in the address, so they work without JavaScript and can be shared.

Every address is relative, which lets a proxy serve the site under any path.
"""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any
from urllib.parse import urlencode

import jinja2
from fastapi import APIRouter, HTTPException, Query, Request
from fastapi.responses import HTMLResponse
from pydantic import Field

from tvorba.analyzers.text.terms import SEARCH_LEVELS

from ..results import FACETS, Expansion, Results, Snippet
from .api import ExpandRequest
from .messages import INTERFACE_LANGUAGES, Messages, choose_language
from .parameters import MAX_DEPTH, Search
from .site import Site

HITS_A_PAGE = 10
PASSAGES_A_PAGE = 40
_FOUND_FORMS = 12
_LAST_PAGE = MAX_DEPTH // HITS_A_PAGE
_FORMAT_NAMES = {"dublin-core": "Dublin Core", "markdown": "Markdown", "text": "TXT"}


class SearchPage(Search):
    page: int = Field(default=1, ge=1, le=_LAST_PAGE)
    ui: str = ""

    def url(self, path: str = "./", **changes: object) -> str:
        """This search with some parameters changed. Any change leads back to the first page."""
        state = self.model_dump(exclude_defaults=True, exclude={"page", "id", "at"}) | changes
        kept = {name: 1 if value is True else value for name, value in state.items() if value}
        return f"{path}?{urlencode({'q': self.q} | kept, doseq=True)}"

    def toggled(self, name: str, value: str) -> str:
        values = getattr(self, name)
        changed = [v for v in values if v != value] if value in values else [*values, value]
        return self.url("./", **{name: changed})

    def switched(self, ids: list[str], on: bool) -> str:
        others = [id for id in self.without if id not in ids]
        return self.url(without=others if on else others + ids)

    def reading(self, id: str, at: int) -> str:
        return self.url("read", id=id, at=at, page=self.page if self.page > 1 else None)


class ReadingPage(SearchPage):
    id: str
    at: int = Field(default=0, ge=0, lt=1 << 31)


class ExpansionPage(ExpandRequest):
    q: str = ""


def paragraphs(snippet: Snippet) -> Iterator[list[tuple[str, bool]]]:
    """The passage's paragraphs, each as pieces of text that are highlighted or not."""
    paragraph: list[tuple[str, bool]] = []
    for text, highlighted in snippet.pieces():
        for number, line in enumerate(text.split("\n")):
            if number and paragraph:
                yield paragraph
                paragraph = []
            if line:
                paragraph.append((line, highlighted))
    if paragraph:
        yield paragraph


def _switches(results: Results) -> list[list[Expansion]]:
    """Expansions in the order of their words. Those that differ only by language share a switch."""
    words: dict[str, dict[tuple[str, str], list[Expansion]]] = {}
    for expansion in results.expansions:
        label = "" if expansion.kind == "family" else expansion.label
        words.setdefault(expansion.word, {}).setdefault((expansion.kind, label), []).append(
            expansion
        )
    return [switch for switches in words.values() for switch in switches.values()]


def _found_forms(results: Results) -> list[str]:
    """The different words that are highlighted on this page, the commonest first."""
    snippets = [snippet for hit in results.hits for snippet in (hit.title, *hit.snippets)]
    words = Counter(s.text[start:end] for s in snippets for start, end in s.highlights)
    forms: dict[str, str] = {}
    for word, _ in words.most_common():
        forms.setdefault(word.lower(), word)
    return list(forms.values())[:_FOUND_FORMS]


def page_numbers(current: int, last: int) -> list[int | None]:
    """The first, last and nearby pages, with None for each gap."""
    shown = sorted({1, last, *range(max(1, current - 2), min(last, current + 2) + 1)})
    numbers: list[int | None] = []
    for before, number in zip([0, *shown], shown, strict=False):
        numbers += [None, number] if number > before + 1 else [number]
    return numbers


def _facets(
    asked: Search, results: Results, say: Messages
) -> dict[str, list[tuple[str, str, int]]]:
    """(value, name, count) for the facets that offer a choice. A chosen value is always there."""
    shown = {}
    for facet in FACETS:
        chosen = getattr(asked, facet)
        counts = dict(results.facets.get(facet, ()))
        counts |= {value: 0 for value in chosen if value not in counts}
        if chosen or len(counts) > 1 or 0 < sum(counts.values()) < results.total:
            values = sorted(counts) if facet == "year" else list(counts)
            shown[facet] = [(v, _facet_name(facet, v, say), counts[v]) for v in values]
    return shown


def _facet_name(facet: str, value: str, say: Messages) -> str:
    if facet == "format":
        return _FORMAT_NAMES.get(value, value.upper())
    return say(f"lang.{value}", value) if facet == "lang" else value


_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.globals |= {"paragraphs": paragraphs, "levels": SEARCH_LEVELS}


def _messages(request: Request) -> Messages:
    asked = request.query_params.get("ui", "")
    return Messages(choose_language(asked, request.headers.get("accept-language", "")))


def render(
    site: Site, request: Request, template: str, status: int = 200, **values: Any
) -> HTMLResponse:
    say = _messages(request)
    ui = say.lang if request.query_params.get("ui") == say.lang else ""
    others = [item for item in request.query_params.multi_items() if item[0] != "ui"]
    depth = request.url.path.removeprefix(request.scope.get("root_path", "")).count("/") - 1
    common = {
        "say": say,
        "ui": ui,
        "keep_ui": f"?ui={ui}" if ui else "",
        "root": "../" * depth or "./",
        "site": site,
        "site_title": site.title or say("library"),
        "asked": SearchPage(ui=ui),
        "translations": [
            (Messages(lang), "?" + urlencode([*others, ("ui", lang)]))
            for lang in INTERFACE_LANGUAGES
        ],
    }
    page = _TEMPLATES.get_template(template).render(common | values)
    return HTMLResponse(page, status, headers={"Vary": "Accept-Language"})


def page_routes(site: Site) -> APIRouter:
    router = APIRouter(include_in_schema=False)

    @router.api_route("/expand", methods=["GET", "HEAD"])
    def expand(request: Request, asked: Annotated[ExpansionPage, Query()]) -> HTMLResponse:
        asked.lang = asked.lang or site.languages[0]
        query = asked.run(site) if asked.q.strip() else None
        return render(site, request, "expand.html", form=asked, query=query)

    if site.backend is None:
        router.add_api_route("/", expand, methods=["GET", "HEAD"])
        return router
    backend = site.backend

    @router.api_route("/", methods=["GET", "HEAD"])
    def search(request: Request, asked: Annotated[SearchPage, Query()]) -> HTMLResponse:
        if "q" not in request.query_params:
            return render(site, request, "home.html", asked=asked, works=len(backend))
        offset = (asked.page - 1) * HITS_A_PAGE
        results = asked.run(backend, limit=HITS_A_PAGE, offset=offset, facets=True)
        last = max(1, min(_LAST_PAGE, -(-results.total // HITS_A_PAGE)))
        if asked.page > last:
            asked.page = last
            return search(request, asked)
        return render(
            site,
            request,
            "results.html",
            asked=asked,
            results=results,
            switches=_switches(results),
            found_forms=_found_forms(results),
            facets=_facets(asked, results, _messages(request)),
            pages=page_numbers(asked.page, last),
        )

    @router.api_route("/read", methods=["GET", "HEAD"])
    def read(request: Request, asked: Annotated[ReadingPage, Query()]) -> HTMLResponse:
        start = asked.at - asked.at % PASSAGES_A_PAGE
        end = start + PASSAGES_A_PAGE
        work = asked.read(backend, asked.id, start, PASSAGES_A_PAGE)
        if work is None or asked.at >= max(1, work.length):
            raise HTTPException(404, "")

        def link(number: int | None) -> str:
            return "" if number is None else f"{asked.reading(work.id, number)}#p{number}"

        def hit_before(number: int) -> str:
            return link(max((n for n in work.matching if n < number), default=None))

        def hit_from(number: int) -> str:
            return link(min((n for n in work.matching if n >= number), default=None))

        return render(
            site,
            request,
            "read.html",
            asked=asked,
            work=work,
            earlier=link(start - 1 if start else None),
            later=link(end if end < work.length else None),
            previous_hit=hit_before(asked.at),
            next_hit=hit_from(asked.at + 1),
            hit_before_page=hit_before(start),
            hit_after_page=hit_from(end),
            hit_numbers={number: rank for rank, number in enumerate(work.matching, 1)},
        )

    return router
