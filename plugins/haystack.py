"""A Haystack backend: Whoosh, with every text field analysed by tvorba.

HAYSTACK_CONNECTIONS = {
    "default": {"ENGINE": "tvorba.plugins.haystack.Engine", "PATH": "index", "LANG": "hr"}
}
"""

import copy
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from haystack.backends import whoosh_backend as stock
from whoosh import analysis, fields
from whoosh.highlight import ContextFragmenter

from tvorba.analyzers.field import MorphologyField
from tvorba.files.errors import InputError
from tvorba.files.scripts import fold, to_latin


class PlainLettersFilter(analysis.Filter):
    """Latin letters without diacritics, so that autocomplete takes what is typed in any way."""

    def __call__(self, tokens: Any) -> Any:
        for token in tokens:
            token.text = fold(to_latin(token.text))
            yield token


class Backend(stock.WhooshSearchBackend):
    """`LANG` is required, and `ANALYSIS` holds further arguments for `MorphologyField`."""

    def __init__(self, connection_alias: str, **options: Any) -> None:
        super().__init__(connection_alias, **options)
        if "LANG" not in options:
            raise ImproperlyConfigured(f"the connection {connection_alias!r} needs a LANG")
        self._lang, self._analysis = options["LANG"], options.get("ANALYSIS", {})

    def build_schema(self, search_fields: Mapping[str, Any]) -> tuple[str, Any]:
        content, stock_schema = super().build_schema(search_fields)
        chosen = {}
        for own in search_fields.values():
            name = own.index_fieldname
            field = stock_schema[name]
            if isinstance(field, fields.NGRAM):
                chosen[name] = _with_plain_letters(field)
            # A field with an analyzer of its own keeps it.
            elif isinstance(field, fields.TEXT) and not getattr(own, "analyzer", None):
                chosen[name] = self._text_field(name, field, spelling=name == content)
        # A schema adds the fields for spelling by itself.
        kept = {
            name: it for name, it in stock_schema.items() if not isinstance(it, fields.SpellField)
        }
        return content, fields.Schema(**kept | chosen)

    def _text_field(self, name: str, field: Any, spelling: bool) -> MorphologyField:
        options = {"stored": field.stored, "field_boost": field.format.field_boost}
        # Haystack opens an index with this schema, so it must analyse as the stored one did.
        if hasattr(self, "storage") and self.storage.index_exists():
            stored = self.storage.open_index().schema
            if name in stored and isinstance(stored[name], MorphologyField):
                options["version"] = stored[name].analyzer.recipe.version
        try:
            return MorphologyField(
                self._lang, sortable=True, spelling=spelling, **self._analysis | options
            )
        except (InputError, TypeError) as error:
            raise ImproperlyConfigured(
                f"the connection {self.connection_alias!r}: {error}"
            ) from error

    def search(self, query_string: str, *arguments: Any, **options: Any) -> Any:
        """Haystack would suggest nothing just when nothing is found."""
        found = super().search(query_string, *arguments, **options)
        if self.include_spelling and found.get("spelling_suggestion") is None:
            typed = options.get("spelling_query") or query_string
            found["spelling_suggestion"] = self.create_spelling_suggestion(typed)
        return found

    def _process_results(self, raw_page: Any, highlight: bool = False, **options: Any) -> Any:
        """Haystack would highlight with an English stemmer."""
        found = super()._process_results(raw_page, **options)
        if highlight:
            hits = {(hit[stock.DJANGO_CT], hit[stock.DJANGO_ID]): hit for hit in raw_page}
            raw_page.results.formatter = stock.WhooshHtmlFormatter("em")
            raw_page.results.fragmenter = ContextFragmenter(charlimit=None)
            name = self.content_field_name
            for result in found["results"]:
                hit = hits[f"{result.app_label}.{result.model_name}", str(result.pk)]
                result.highlighted = {name: [hit.highlights(name, hit.get(name, ""))]}
        return found

    def create_spelling_suggestion(self, query_string: str) -> str | None:
        """The query's words, with those that no document has corrected."""
        if not query_string:
            return None
        text = str(query_string)
        for mark in self.RESERVED_CHARACTERS:
            text = text.replace(mark, " ")
        text = " ".join(word for word in text.split() if word not in self.RESERVED_WORDS)
        with self.index.searcher() as searcher:
            return str(searcher.correct_query(self.parser.parse(text), text).string)


class Engine(stock.WhooshEngine):
    backend = Backend


def _with_plain_letters(field: Any) -> Any:
    changed = copy.copy(field)
    steps = getattr(field.analyzer, "items", [field.analyzer])
    changed.analyzer = analysis.CompositeAnalyzer(steps[0], PlainLettersFilter(), *steps[1:])
    return changed
