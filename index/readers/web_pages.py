"""A file of HTML: a web page, or pages of OCR."""

from collections.abc import Iterator

from ..documents import Document
from .html import parse_html, write_html
from .markup import heed_declaration
from .ocr.hocr import hocr_pages, is_hocr
from .ocr.pages import read_pages
from .passages import PassageBuilder
from .source import Source

_META = {
    "title": ("dc.title", "dcterms.title", "citation_title", "og:title"),
    "author": ("dc.creator", "dcterms.creator", "citation_author", "author"),
    "date": (
        *("dc.date", "dcterms.issued", "dcterms.date", "citation_publication_date"),
        *("citation_date", "article:published_time", "date"),
    ),
    "lang": ("dc.language", "dcterms.language", "content-language"),
    "subject": ("dc.subject", "dcterms.subject", "citation_keywords"),
    "url": ("citation_abstract_html_url", "og:url"),
}


def read_html(source: Source) -> Iterator[Document]:
    heed_declaration(source)
    page = parse_html(source, source.text())
    meta: dict[str, list[str]] = {}
    for tag in page.iter("meta"):
        name = tag.get("name") or tag.get("property") or tag.get("http-equiv") or ""
        meta.setdefault(name.lower(), []).append(tag.get("content", ""))
    fields = {
        field: next(("; ".join(meta[name]) for name in names if name in meta), "")
        for field, names in _META.items()
    }
    titles = (fields["title"], page.xpath("string(//head/title)"), page.xpath("string(//h1)"))
    fields["title"] = next((str(title) for title in titles if title.strip()), "")
    fields["lang"] = page.get("lang") or page.get("xml:lang") or fields["lang"]
    if is_hocr(page):
        # Tesseract calls every file English here, and names the real language on the page.
        yield from read_pages(source, "hocr", hocr_pages(page), **fields | {"lang": ""})
        return
    builder = PassageBuilder(source.lang)
    write_html(builder, page)
    canonical = page.xpath("string(//link[@rel = 'canonical']/@href)")
    yield source.work("html", builder.finish(), **fields | {"url": canonical or fields["url"]})
