"""`tvorba compile`: do now what the first use would."""

from typing import Annotated

import typer

from tvorba.analyzers.compiling import compile_language
from tvorba.files.errors import InputError
from tvorba.files.writing import write_lines
from tvorba.languages import LANGUAGES
from tvorba.languages.loading.cache import PRECOMPILED, writable_cache

from .index_options import Links
from .options import Lexicons, NameFiles, SynonymFiles


def command(
    langs: Annotated[
        list[str] | None, typer.Option("--lang", "-l", help="Repeatable. Default: all three.")
    ] = None,
    lexicons: Lexicons = None,
    links: Links = None,
    names: NameFiles = None,
    synonyms: SynonymFiles = None,
) -> None:
    """Compile languages into the cache ahead of their first use, as in a container's build."""
    files = [it or () for it in (lexicons, links, names, synonyms)]
    if any(files) and len(langs or ()) != 1:
        raise InputError("say with one --lang which language your files are for")
    folder = writable_cache() if any(files) or not PRECOMPILED.exists() else PRECOMPILED
    for lang in langs or LANGUAGES:
        compile_language(lang, *files)
        write_lines([f"{lang} is compiled in {folder}"])
