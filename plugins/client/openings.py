"""The bonus for a word that comes early in a text, made of stock span queries.

Every passage has an anchor: a term of another field, at the position of the last opening word.
A span from there to a word has the frequency 1 / (1 + distance), and BM25 without lengths turns
that into the very curve that `query.scoring` uses.
"""

from collections.abc import Sequence

from tvorba.analyzers.query.weights import OPENING_HALF_LIFE, OPENING_WORDS

from .connection import Json

NAME = "tvorba_opening"
ANCHOR_FIELD = "passage.anchor"
SIMILARITY = {"type": "BM25", "k1": round(1 / (OPENING_HALF_LIFE - 1), 4), "b": 0}
ANCHOR_MAPPING = {"type": "text", "analyzer": NAME, "similarity": NAME, "norms": False}
# Turns a passage's number, whatever it is, into blanks and then the anchor.
ANCHOR_CHAR_FILTER = {
    "type": "pattern_replace",
    "pattern": "^.+$",
    "replacement": "- " * (OPENING_WORDS - 1) + "anchor",
}
CLAUSES = 3
_FARTHEST = 100_000


def earliness(field: str, terms: Sequence[str], boost: float, elasticsearch: bool) -> Json:
    """Scores the terms' rarity, less and less of it the later the first of them comes."""
    spans: list[Json] = [{"span_term": {field: term}} for term in terms]
    word = spans[0] if len(spans) == 1 else {"span_or": {"clauses": spans}}
    # Masked, the word takes the similarity of the anchor's field, and keeps its own rarity.
    masking = "span_field_masking" if elasticsearch else "field_masking_span"
    masked = {masking: {"query": word, "field": ANCHOR_FIELD}}
    anchor = {"span_term": {ANCHOR_FIELD: "anchor"}}
    opening = {"span_first": {"match": masked, "end": OPENING_WORDS}}
    later = {"span_near": {"clauses": [anchor, masked], "slop": _FARTHEST, "in_order": True}}
    return {"span_or": {"clauses": [opening, later], "boost": round(boost, 4)}}
