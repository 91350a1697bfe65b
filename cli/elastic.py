"""tvorba elastic"""

import sys
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tvorba.analyzers.query.weights import DEFAULT_LEVEL
from tvorba.files.errors import InputError

from .cluster_options import ApiKey, CaFile, Password, Url, User
from .index_options import ColumnMap, Links, column_map
from .options import Encoding, Lang, Lexicons, NameFiles, SynonymFiles
from .search import search_command

if TYPE_CHECKING:
    from tvorba.index.search.searchable import Searchable

app = typer.Typer(help="Search in Elasticsearch or OpenSearch.")

IndexName = Annotated[str, typer.Option("--index", "-i", help="The index's name in the cluster.")]
BundleFolder = Annotated[Path, typer.Argument(help="The bundle's folder.")]


@app.command()
def export(
    folder: BundleFolder,
    lang: Lang,
    level: Annotated[str, typer.Option(help="The widest keys: lemma, d1, d2 or d3.")] = (
        DEFAULT_LEVEL
    ),
    corpus: Annotated[
        list[Path] | None,
        typer.Option(help="Keep only the words of these files and folders. Repeatable."),
    ] = None,
    encoding: Encoding = None,
    lexicon: Lexicons = None,
    links: Links = None,
    names: NameFiles = None,
    synonyms: SynonymFiles = None,
) -> None:
    """Write a bundle: index settings, mappings, dictionaries and synonyms for stock filters."""
    from tvorba.index.readers import read_documents
    from tvorba.plugins import export_bundle
    from tvorba.plugins.stock.bundle import check_folder

    check_folder(folder)
    skipped = _Skipped()
    bundle = export_bundle(
        lang,
        level,
        corpus=read_documents(corpus, lang, encoding, skipped.report) if corpus else None,
        lexicons=lexicon or (),
        links=links or (),
        names=names or (),
        synonyms=synonyms or (),
    )
    bundle.write(folder)
    print(f"{folder}: {bundle}")
    skipped.exit()


@app.command("plugin")
def build(
    server: Annotated[str, typer.Argument(help="opensearch or elasticsearch.")],
    version: Annotated[
        str | None, typer.Option(help="The server's version; OpenSearch wants its own exactly.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The zip, or the folder for it.")
    ] = None,
    lang: Annotated[
        list[str] | None, typer.Option(help="Pack this language, and not all three. Repeatable.")
    ] = None,
    lexicon: Lexicons = None,
    links: Links = None,
    names: NameFiles = None,
) -> None:
    """Build the analysis plugin's installable zip. Needs a JDK and Maven."""
    from tvorba.languages import LANGUAGES
    from tvorba.plugins import build_plugin

    path = build_plugin(
        server,
        output,
        version=version,
        langs=lang or LANGUAGES,
        lexicons=lexicon or (),
        links=links or (),
        names=names or (),
    )
    print(path)


@app.command()
def setup(
    folder: BundleFolder,
    index: IndexName,
    config_dir: Annotated[
        Path | None,
        typer.Option(
            envvar="TVORBA_ELASTIC_CONFIG_DIR",
            help="Copy the bundle into the nodes' configuration folder, not the index's settings.",
        ),
    ] = None,
    mounted: Annotated[
        bool, typer.Option("--mounted", help="Every node has FOLDER in its config/tvorba.")
    ] = False,
    shards: Annotated[int | None, typer.Option(help="How many shards the index has.")] = None,
    replicas: Annotated[int | None, typer.Option(help="How many replicas it has.")] = None,
    delete_old: Annotated[
        bool, typer.Option("--delete-old", help="Delete the index's earlier generations.")
    ] = False,
    plugin: Annotated[
        bool | None,
        typer.Option(help="Demand or forbid the plugin. By default it is used if it is there."),
    ] = None,
    url: Url = None,
    api_key: ApiKey = None,
    user: User = None,
    password: Password = None,
    ca_file: CaFile = None,
) -> None:
    """Create an index from a bundle, or bring it up to date with one."""
    from tvorba.plugins import Bundle, Cluster, setup_index

    with Cluster(url, api_key=api_key, user=user, password=password, ca_file=ca_file) as cluster:
        report = setup_index(
            cluster,
            index,
            Bundle.read(folder),
            config_dir=config_dir,
            mounted_as=folder.resolve().name if mounted else None,
            shards=shards,
            replicas=replicas,
            delete_old=delete_old,
            plugin=plugin,
        )
    print(f"{index}: {report}")


@app.command("index")
def load(
    paths: Annotated[list[Path], typer.Argument(help="Files and folders to index.")],
    index: IndexName,
    encoding: Encoding = None,
    column: ColumnMap = None,
    url: Url = None,
    api_key: ApiKey = None,
    user: User = None,
    password: Password = None,
    ca_file: CaFile = None,
) -> None:
    """Load files and folders into an index. It is safe to run again."""
    from tvorba.index.documents import Doubt, Omission
    from tvorba.index.writing.report import remarks
    from tvorba.plugins import Cluster, index_files

    skipped = _Skipped()
    warnings: list[str] = []
    left_out: Counter[str] = Counter()

    def note(remark: Omission | Doubt) -> None:
        if isinstance(remark, Omission):
            left_out[remark.kind] += 1
        else:
            warnings.append(remark.message)
            print(f"tvorba: warning: {remark.message}", file=sys.stderr)

    with Cluster(url, api_key=api_key, user=user, password=password, ca_file=ca_file) as cluster:
        report = index_files(
            cluster,
            index,
            paths,
            encoding=encoding,
            columns=column_map(column),
            on_problem=skipped.report,
            on_remark=note,
        )
    print(f"{index}: {report.works} indexed, {skipped.count} skipped{remarks(warnings, left_out)}")
    skipped.exit()


@app.command("search")
@search_command
def search(
    index: IndexName,
    url: Url = None,
    api_key: ApiKey = None,
    user: User = None,
    password: Password = None,
    ca_file: CaFile = None,
) -> "Searchable":
    """Search an index in a cluster, as `tvorba search` does a folder."""
    from tvorba.plugins import Cluster, open_index

    return open_index(
        index, Cluster(url, api_key=api_key, user=user, password=password, ca_file=ca_file)
    )


class _Skipped:
    """Names each file or work that is left out, and makes the command fail once it is done."""

    count = 0

    def report(self, error: InputError) -> None:
        self.count += 1
        print(f"tvorba: skipped {error}", file=sys.stderr)

    def exit(self) -> None:
        if self.count:
            raise typer.Exit(1)
