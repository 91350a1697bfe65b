"""What the readers make of a file: works, each cut into passages, and what they left out."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

_YEAR = re.compile(r"(?<!\d)(1\d{3}|20\d\d)(?:\d{4})?(?!\d)")
# Every year that a date can give.
YEARS = range(1000, 2100)
_LONGEST_FILING_TITLE = 120
_PASTED_LABELS = ("isbn", "issn", "doi")
_STANDARD_NUMBER = re.compile(r"\d[\d-]{6,15}[\dXx]")
_WEB_ADDRESS = re.compile(r"https?://[^\s/\\?#]\S*", re.IGNORECASE)


class Passage(NamedTuple):
    """A stretch of text that is searched as one. Line feeds separate its paragraphs."""

    text: str
    chapter: str = ""
    page: str = ""


@dataclass(frozen=True)
class Document:
    """A work: a book, an article or a catalogue record. Unknown metadata is an empty string.

    `id` is the record's own identifier, or else is made from the file's path. `lang` is the code
    of the work's language. `source` is the file's absolute path. Semicolons separate several
    authors, subjects, or values in `metadata`, which is the rest of the record as it is shown.
    """

    id: str
    passages: tuple[Passage, ...]
    title: str = ""
    author: str = ""
    date: str = ""
    lang: str = ""
    source: str = ""
    format: str = ""
    metadata: dict[str, str] = field(default_factory=dict)
    subject: str = ""
    # Where the original is on the web.
    url: str = ""
    # How many of the title's first characters sorting skips: 4 for "Die Stadt".
    nonfiling: int = 0
    # When a harvested record last changed.
    datestamp: str = ""
    # The language whose analysis it gets, if that is not `lang`.
    analysed_as: str = ""

    @property
    def text(self) -> str:
        return "\n".join(passage.text for passage in self.passages)

    @property
    def year(self) -> int | None:
        return year_of(self.date)

    @property
    def filing_title(self) -> str:
        return self.title[self.nonfiling :][:_LONGEST_FILING_TITLE]

    @property
    def record(self) -> str:
        """The metadata and the year as they are searched: a value a line."""
        # These are pasted along with their numbers: ISBN 978-953-0-12345-6.
        labels = [name for name in self.metadata if name.lower() in _PASTED_LABELS]
        # A cluster's stock filters cannot take the hyphens out of a number.
        numbers = _STANDARD_NUMBER.findall(" ".join(str(self.metadata[name]) for name in labels))
        solid = [number.replace("-", "") for number in numbers]
        lines = (*self.metadata.values(), *labels, *solid, str(self.year or ""))
        values = (" ".join(str(line).split()) for line in lines)
        return "\n".join(dict.fromkeys(filter(None, values)))


class Deletion(NamedTuple):
    """A harvest's word that a record was withdrawn."""

    id: str
    datestamp: str


class Omission(NamedTuple):
    """Something that is left out on purpose, named in the plural: "unpublished posts".

    With an `id`, a work that was indexed under it while it was public must go.
    """

    kind: str
    id: str = ""


class Doubt(NamedTuple):
    """A warning about a file that was read, but perhaps not as its owner expects."""

    message: str


Remark = Deletion | Omission | Doubt


def year_of(date: str) -> int | None:
    match = _YEAR.search(date)
    return int(match[1]) if match else None


def split_values(values: str) -> list[str]:
    """The distinct authors or subjects in a list of them."""
    return list(dict.fromkeys(filter(None, map(str.strip, values.split(";")))))


def web_address(*candidates: str) -> str:
    """The first that is an http or https address. Nothing else may become a link."""
    stripped = (candidate.strip() for candidate in candidates)
    return next((it for it in stripped if _WEB_ADDRESS.fullmatch(it) and it.isprintable()), "")
