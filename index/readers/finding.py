"""Finds the files to read under some paths."""

import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from tvorba.files.errors import InputError

from .formats import is_document, suffix_of
from .source import OnError, Source, printable, report

_MAY_BE_METS = (".xml", ".mets")


@dataclass
class Holdings:
    """`parts` has the files that are read through a METS file, and so are not among `files`."""

    files: list[Path] = field(default_factory=list)
    parts: dict[Path, list[Path]] = field(default_factory=dict)
    left_out: Counter[str] = field(default_factory=Counter)


def find_files(
    paths: Iterable[Path | str], on_error: OnError | None = None, exclude: Iterable[Path] = ()
) -> list[Path]:
    """The named files, and the documents in the named folders, each once and by absolute path."""
    return find_holdings(paths, on_error, exclude).files


def find_holdings(
    paths: Iterable[Path | str], on_error: OnError | None = None, exclude: Iterable[Path] = ()
) -> Holdings:
    seen = {os.path.realpath(path) for path in exclude}
    # By their real paths, so that a link does not give a file twice.
    documents: dict[str, Path] = {}
    others: dict[str, str] = {}

    def visit(path: Path, named: bool) -> None:
        real = os.path.realpath(path)
        if real in seen or real in documents:
            return
        try:
            # Word leaves ~$name.docx beside a document that is open.
            if not named and path.name.startswith((".", "~$", "__MACOSX")):
                others[real] = "hidden files and folders"
            elif path.is_dir():
                seen.add(real)
                for child in sorted(path.iterdir()):
                    visit(child, False)
            elif (named or is_document(path)) and path.stat() and (named or path.is_file()):
                documents[real] = path
            else:
                suffix = printable(suffix_of(path))
                others[real] = f"{suffix} files" if suffix[1:].isalnum() else "other files"
        except OSError as error:
            report(InputError(f"{path}: {error.strerror}"), on_error)

    for path in paths:
        visit(Path(os.path.abspath(path)), True)  # noqa: PTH100 (links keep their own names)
    parts = _mets_parts(documents)
    bound = {str(part) for files in parts.values() for part in files}
    return Holdings(
        [path for real, path in documents.items() if real not in bound],
        parts,
        Counter(
            kind for real, kind in others.items() if real not in documents and real not in bound
        ),
    )


def _mets_parts(documents: dict[str, Path]) -> dict[Path, list[Path]]:
    parts: dict[Path, list[Path]] = {}
    bound: set[str] = set()
    candidates = [it for it in documents.items() if suffix_of(it[1]) in _MAY_BE_METS]
    # A METS file lies above its pages, which then need not be opened.
    for real, path in sorted(candidates, key=lambda it: len(it[1].parts)):
        if real in bound or not path.is_file():
            continue
        from .markup import root_name

        source = Source(path, None, None, None)
        try:
            if root_name(source) == "mets":
                from .ocr.mets import mets_parts

                keep = {real, *map(os.path.realpath, parts)}
                parts[path] = [part for part in mets_parts(source) if str(part) not in keep]
                bound.update(map(str, parts[path]))
        except InputError:
            # It is reported when it is read.
            continue
    return parts
