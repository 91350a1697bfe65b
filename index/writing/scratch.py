"""A dictionary on the disk, so that a run's memory does not grow with the number of works."""

import marshal
import sqlite3
from collections.abc import Iterator
from typing import Any


class ScratchTable:
    """Maps strings to plain values. SQLite keeps 2 MB in memory, and deletes its file itself."""

    def __init__(self) -> None:
        self._database = sqlite3.connect("")
        self._run("CREATE TABLE items (key BLOB UNIQUE, value BLOB)")

    def close(self) -> None:
        self._database.close()

    def __len__(self) -> int:
        return int(self._run("SELECT count(*) FROM items")[0][0])

    def __setitem__(self, key: str, value: Any) -> None:
        self._run("REPLACE INTO items VALUES (?, ?)", _encoded(key), marshal.dumps(value))

    def __delitem__(self, key: str) -> None:
        self._run("DELETE FROM items WHERE key = ?", _encoded(key))

    def get(self, key: str) -> Any:
        rows = self._run("SELECT value FROM items WHERE key = ?", _encoded(key))
        return marshal.loads(rows[0][0]) if rows else None

    def items(self) -> Iterator[tuple[str, Any]]:
        """In the order in which they were set. They may be deleted meanwhile."""
        query = "SELECT rowid, key, value FROM items WHERE rowid > ? ORDER BY rowid LIMIT 1000"
        rows = self._run(query, 0)
        while rows:
            for _, key, value in rows:
                yield key.decode(errors="surrogatepass"), marshal.loads(value)
            rows = self._run(query, rows[-1][0])

    def _run(self, statement: str, *values: object) -> list[Any]:
        try:
            return self._database.execute(statement, values).fetchall()
        except sqlite3.OperationalError as error:
            raise OSError(f"cannot write to the folder for temporary files: {error}") from error


def _encoded(key: str) -> bytes:
    return key.encode(errors="surrogatepass")
