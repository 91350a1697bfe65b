"""The page's own words in English, Croatian, Serbian and Slovak. They are kept in messages.tsv."""

import re
from pathlib import Path

from tvorba.languages.registry import SHIPPED

_HEADER, *_ROWS = (
    line.split("\t")
    for line in Path(__file__).with_name("messages.tsv").read_text(encoding="utf-8").splitlines()
)
INTERFACE_LANGUAGES = tuple(_HEADER[1:])
_TEXTS = {
    lang: {row[0]: row[column] for row in _ROWS}
    for column, lang in enumerate(INTERFACE_LANGUAGES, 1)
}
_NEAREST = {code: it.code for it in SHIPPED for code in it.neighbours}


class Messages:
    def __init__(self, lang: str) -> None:
        self.lang = lang
        self._texts = _TEXTS[lang]

    def __call__(self, key: str, default: str | None = None) -> str:
        return self._texts[key] if default is None else self._texts.get(key, default)

    def number(self, number: int) -> str:
        return f"{number:,}".replace(",", self("thousands"))

    def count(self, key: str, number: int) -> str:
        """A number with its noun in the right form: 1 odlomak, 22 odlomka, 25 odlomaka."""
        return self(key).split("|")[self._plural(number)].format(self.number(number))

    def _plural(self, number: int) -> int:
        if self.lang == "en":
            return int(number != 1)
        if self.lang != "sk":
            number = 0 if 11 <= number % 100 <= 14 else number % 10
        return 0 if number == 1 else 1 if 2 <= number <= 4 else 2


def choose_language(asked: str, accept_language: str) -> str:
    """The reader's choice, or else the first of the browser's languages that is spoken here."""
    codes = [asked, *re.findall(r"(?:^|,)\s*([a-z]+)", accept_language.lower())]
    return next((c for code in codes if (c := _NEAREST.get(code, code)) in _TEXTS), "en")
