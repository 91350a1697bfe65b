"""MediaWiki's markup as text."""

import re

import mwparserfromhell

from .columns import Columns
from .passages import PassageBuilder

_CATEGORY = re.compile(r"\s*(?:category|kategorija|категорија|kategória)\s*:", re.IGNORECASE)
_PICTURE = re.compile(
    r"\s*(?:file|image|datoteka|slika|датотека|слика|súbor|obrázok)\s*:", re.IGNORECASE
)
_HEADING = re.compile(r"^(={1,6})(.+?)\1[ \t]*$", re.MULTILINE)


def write_wikitext(builder: PassageBuilder, markup: str, columns: Columns) -> dict[str, str]:
    """Gives the fields that the page's first template names, and its categories as subjects."""
    fields: dict[str, str] = {}
    categories = []
    parts = _HEADING.split(markup)
    for heading, section in zip(["", *parts[2::3]], parts[::3], strict=True):
        code = mwparserfromhell.parse(section)
        for template in [] if heading else code.filter_templates(recursive=False)[:1]:
            for parameter in template.params:
                if field := columns.field(str(parameter.name)):
                    fields.setdefault(field, parameter.value.strip_code().strip())
        for link in code.filter_wikilinks(recursive=False):
            if category := _CATEGORY.match(str(link.title)):
                categories.append(str(link.title)[category.end() :].strip())
            if category or _PICTURE.match(str(link.title)):
                code.remove(link)
        builder.heading(mwparserfromhell.parse(heading).strip_code())
        for line in code.strip_code().splitlines():
            builder.paragraph(line)
    return fields | {"subject": "; ".join(categories)}
