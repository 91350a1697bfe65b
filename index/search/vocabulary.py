"""The words of an index folder that begin with what a reader has typed."""

import heapq
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from tvorba.analyzers.query.planning import Source
from tvorba.analyzers.query.postings import Postings
from tvorba.analyzers.text.terms import form_of, form_term, prefix_term
from tvorba.morphology.orthography import could_be

_MOST_SCANNED = 20_000
_MOST_KEPT = 60


def words_beginning(postings: Postings, sources: Iterable[Source], start: str) -> dict[str, int]:
    """The commonest, with their numbers of passages. Diacritics may have been left out."""
    counts: Counter[str] = Counter()
    fields = []
    for source in sources:
        fields.append(source.field)
        for typed in source.pipeline.normalizer.orthography.respellings(start):
            for term, count in _terms(postings.reader, source.field, prefix_term(typed)):
                form = form_of(term)
                if form.isalpha() and could_be(typed, form[: len(typed)]):
                    counts[form] += count
    kept = heapq.nlargest(_MOST_KEPT, sorted(counts), key=counts.__getitem__)
    if postings.reader.has_deletions():
        # The dictionary still has the words of deleted works.
        kept = [it for it in kept if any(postings.get(f, form_term(it)).counts for f in fields)]
    return {form: counts[form] for form in kept}


def _terms(reader: Any, field: str, prefix: str) -> Iterator[tuple[str, int]]:
    start = prefix.encode()
    for segment, _ in reader.leaf_readers():
        if field in segment.indexed_field_names():
            for (name, term), info in islice(segment.iter_from(field, start), _MOST_SCANNED):
                if name != field or not term.startswith(start):
                    break
                yield term.decode(), info.doc_frequency()
