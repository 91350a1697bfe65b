"""Rebuilding a Whoosh index of your own under the current analysis."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from whoosh import index as whoosh_index
from whoosh import writing

from tvorba.files.errors import InputError

from .stored import RecipeHolder
from .tokenizer import WordTokenizer


def rebuild_index(index: Any, documents: Iterable[Mapping[str, Any]] | None = None) -> int:
    """Index every document again with the current analysis and data, and give their number.

    `index` is a Whoosh index or its folder. The documents are its stored fields, unless you give
    them, as you must if a field is not stored or if they have boosts. The index changes at one
    moment, at the end, or not at all.
    """
    if isinstance(index, str | Path):
        if Path(index, "tvorba.json").exists():
            raise InputError(f"{index} was made by tvorba index; rebuild it with tvorba reindex")
        if not whoosh_index.exists_in(str(index)):
            raise InputError(f"there is no Whoosh index in {index}")
        index = whoosh_index.open_dir(str(index))
    writer = index.writer()
    # An index that was created in this process shares these objects with the caller's schema.
    before = [(holder, dict(vars(holder))) for holder in _holders(writer.schema)]
    try:
        if documents is None and (lost := _unstored(writer.schema)):
            raise InputError(f"the index does not store {', '.join(lost)}; give the documents")
        for holder, _ in before:
            holder.renew()
        with index.reader() as reader:
            count = 0
            for document in reader.all_stored_fields() if documents is None else documents:
                writer.add_document(**document)
                count += 1
    except BaseException:
        writer.cancel()
        for holder, state in before:
            holder.__dict__ = state
        raise
    writer.commit(mergetype=writing.CLEAR)
    return count


def _fields(schema: Any) -> list[tuple[str, Any]]:
    """Whoosh lists only the named fields, and not those for patterns such as text_*."""
    return [*schema.items(), *((name, it) for name, (_, it) in schema._dyn_fields.items())]


def _holders(schema: Any) -> Iterator[RecipeHolder]:
    for _, field in _fields(schema):
        for step in getattr(field.analyzer, "items", [field.analyzer]):
            holder = step.language if isinstance(step, WordTokenizer) else step
            if isinstance(holder, RecipeHolder):
                yield holder


def _unstored(schema: Any) -> list[str]:
    fields = _fields(schema)
    # A field for spelling is filled from the field that it belongs to.
    derived = {prefix + name for name, it in fields for prefix, _ in it.subfields() if prefix}
    return [name for name, field in fields if not field.stored and name not in derived]
