"""Which version of a record counts, when several OAI-PMH harvests have it."""

import contextlib
from collections.abc import Iterable
from pathlib import Path

from tvorba.files.errors import InputError

from ..readers.formats import suffix_of
from ..readers.source import Source
from .scratch import ScratchTable

SUPERSEDED = "superseded records"
DELETED = "deleted records"


class Harvests:
    """Reads the files' headers ahead, so that only a record's last version is ever indexed.

    The latest datestamp wins, and of equal ones the last to be read.
    """

    def __init__(self, files: Iterable[Path], encoding: str | None) -> None:
        # For each id, its latest datestamp and how many records with that are still to come.
        self._latest = ScratchTable()
        for path in files:
            if suffix_of(path) in (".xml", ".oai", ".marcxml", ".mods", "") and path.is_file():
                # A bad file is reported when its records are read.
                with contextlib.suppress(InputError):
                    self._read(Source(path, None, encoding, None))

    def close(self) -> None:
        self._latest.close()

    def is_last(self, id: str, datestamp: str) -> bool:
        """To be asked once for each record and deletion, in the order of the files."""
        latest, coming = self._latest.get(id) or (datestamp, 1)
        if datestamp == latest and coming > 1:
            self._latest[id] = latest, coming - 1
            return False
        return bool(datestamp >= latest)

    def _read(self, source: Source) -> None:
        from ..readers.catalogues.streaming import read_headers

        if "datestamp>" not in source.head_text:
            return
        for id, datestamp, _ in read_headers(source):
            latest, coming = self._latest.get(id) or ("", 0)
            if datestamp >= latest:
                self._latest[id] = datestamp, 1 + coming * (datestamp == latest)
