"""Markdown, with its front matter."""

import re
from collections.abc import Iterator

from ..documents import Document
from .html import parse_html, write_html
from .passages import PassageBuilder
from .source import Source

_FRONT_MATTER = re.compile(r"\s*---[ \t]*\n(.{0,10000}?)\n(?:---|\.\.\.)[ \t]*(?:\n|$)", re.DOTALL)
_FRONT_FIELD = re.compile(
    r"^(title|author|date|lang)(?:uage|s)?:[ \t]*(.*(?:\n[ \t]*- .*)*)", re.I | re.M
)


def read_markdown(source: Source) -> Iterator[Document]:
    from markdown_it import MarkdownIt

    text = source.text()
    fields: dict[str, str] = {}
    if (front := _FRONT_MATTER.match(text)) and re.match(r"\s*[\w-]+:", front[1]):
        text = text[front.end() :]
        for name, value in _FRONT_FIELD.findall(front[1]):
            items = (item.strip().strip("\"'[]") for item in re.split(r"\n\s*- ", value))
            fields[name.lower()] = "; ".join(filter(None, items))
    page = parse_html(source, MarkdownIt().enable(["table", "strikethrough"]).render(text))
    builder = PassageBuilder(source.lang)
    write_html(builder, page)
    fields.setdefault("title", str(page.xpath("string(//h1)")))
    yield source.work("markdown", builder.finish(), **fields)
