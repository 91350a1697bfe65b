"""A cluster's documents: one for each passage of a work, and all of a work on one shard."""

from collections.abc import Iterator

from tvorba.analyzers.query.weights import K1, B
from tvorba.index.documents import Document
from tvorba.index.schema import TEXT_FIELDS
from tvorba.index.search.filters import checked_filters

from . import openings
from .bulk import Action
from .connection import Json

# A control character, so that no work's own id looks like a passage of another.
_PASSAGE_SIGN = "\x1f"
# Stacked terms count in the average length whatever we say, so they must count in each length.
SIMILARITY = {
    "tvorba": {"type": "BM25", "k1": K1, "b": B, "discount_overlaps": False},
    openings.NAME: openings.SIMILARITY,
}


def mappings(analyzer: str, search_analyzer: str) -> Json:
    text = {
        "type": "text",
        "analyzer": analyzer,
        "search_analyzer": search_analyzer,
        "similarity": "tvorba",
        "index_options": "offsets",
    }
    keyword = {"type": "keyword", "ignore_above": 1000}
    kept = {"type": "keyword", "index": False, "doc_values": False}
    return {
        "dynamic": False,
        "properties": dict.fromkeys(TEXT_FIELDS, text)
        | dict.fromkeys(("work", "lang", "format", "authors", "filters", "source"), keyword)
        | {name: {"type": "integer"} for name in ("passages", "year")}
        | {"passage": {"type": "integer", "fields": {"anchor": openings.ANCHOR_MAPPING}}}
        | dict.fromkeys(("chapter", "page", "date"), kept)
        | {"metadata": {"type": "object", "enabled": False}},
    }


def address(work: str, passage: int) -> Json:
    """A work's first passage has the work's own id."""
    if passage == 0:
        return {"_id": work}
    return {"_id": f"{work}{_PASSAGE_SIGN}{passage}", "routing": work}


def filter_term(facet: str, plain_value: str) -> str:
    return f"{facet}:{plain_value}"


def writes(document: Document, lang: str) -> Iterator[Action]:
    authors = [author.strip() for author in document.author.split(";") if author.strip()]
    lang = document.lang or lang
    facets = {"author": authors, "lang": lang, "format": document.format}
    plain = checked_filters(facets | {"year": str(document.year or "")})
    shared = {
        "work": document.id,
        "passages": len(document.passages),
        "title": document.title,
        "author": document.author,
        "authors": authors,
        "date": document.date,
        "year": document.year,
        "lang": lang,
        "format": document.format,
        "source": document.source,
        "filters": sorted(filter_term(name, value) for name in plain for value in plain[name]),
    }
    for number, passage in enumerate(document.passages):
        source = shared | passage._asdict() | {"metadata": {} if number else document.metadata}
        source = {name: value for name, value in source.items() if value} | {"passage": number}
        yield Action.write(document.id, address(document.id, number), source)
