"""Fills the templates, in the reader's language."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import jinja2
from fastapi import Request
from fastapi.responses import HTMLResponse

from tvorba.analyzers.text.terms import SEARCH_LEVELS

from ..documents import web_address
from ..output import unseen_details
from ..results import Snippet
from .addresses import SearchPage
from .messages import INTERFACE_LANGUAGES, Messages, choose_language
from .site import Site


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


_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.globals |= {
    "paragraphs": paragraphs,
    "levels": SEARCH_LEVELS,
    "unseen_details": unseen_details,
    "web_address": web_address,
}


def messages_of(request: Request) -> Messages:
    asked = request.query_params.get("ui", "")
    return Messages(choose_language(asked, request.headers.get("accept-language", "")))


def alphabet_of(site: Site, request: Request) -> str:
    """The reader's own, if the collection has works in it."""
    lang = messages_of(request).lang
    return lang if lang in site.languages else ""


def render(
    site: Site, request: Request, template: str, status: int = 200, **values: Any
) -> HTMLResponse:
    say = messages_of(request)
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
