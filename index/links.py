"""Links to the originals of works, made from a template."""

import re
from dataclasses import replace
from pathlib import PurePath
from urllib.parse import quote

from tvorba.files.errors import InputError

from .documents import web_address
from .results import Hit, Occurrence, Snippet, Work

PLACEHOLDERS = ("id", "name", "folder", "page")
_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")


class Links:
    """A work links to its own address, or else by the template; a page by the template, if that
    has {page}. With no template, nothing changes."""

    def __init__(self, template: str = "") -> None:
        self._template = template = template.strip()
        if unknown := set(_PLACEHOLDER.findall(template)) - set(PLACEHOLDERS):
            known = ", ".join(f"{{{name}}}" for name in PLACEHOLDERS)
            raise InputError(f"the link template has {{{min(unknown)}}}; choose from {known}")
        if template and not web_address(template):
            raise InputError("the link template must be an http or https address, without spaces")

    def hit(self, hit: Hit) -> Hit:
        snippets = tuple(self._snippet(hit, it) for it in hit.snippets)
        return replace(hit, url=self._work_url(hit, snippets), snippets=snippets)

    def work(self, work: Work) -> Work:
        passages = tuple(self._snippet(work, it) for it in work.passages)
        return replace(work, url=self._work_url(work, passages), passages=passages)

    def occurrence(self, line: Occurrence) -> Occurrence:
        url = self._page_url(line, line.page) or line.url or self._filled(line, "1")
        return replace(line, url=url)

    def _work_url(self, work: Hit | Work, shown: tuple[Snippet, ...]) -> str:
        return work.url or self._filled(work, next((it.page for it in shown if it.page), "1"))

    def _snippet(self, work: Hit | Work, snippet: Snippet) -> Snippet:
        return replace(snippet, url=self._page_url(work, snippet.page))

    def _page_url(self, work: Hit | Work | Occurrence, page: str) -> str:
        return self._filled(work, page) if page and "{page}" in self._template else ""

    def _filled(self, work: Hit | Work | Occurrence, page: str) -> str:
        if not self._template:
            return ""
        file = PurePath(work.source.removesuffix(".gz"))
        values = dict(zip(PLACEHOLDERS, (work.id, file.stem, file.parent.name, page), strict=True))
        return _PLACEHOLDER.sub(
            lambda it: quote(values[it[1]], safe="", errors="replace"), self._template
        )
