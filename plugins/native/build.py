"""Building the plugin's zip: Maven compiles the jars, and the exported tables go into one."""

import io
import re
import shutil
import subprocess
import tempfile
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from importlib import metadata
from pathlib import Path

from tvorba.analyzers.query.weights import DEFAULT_LEVEL
from tvorba.files.errors import InputError, TvorbaError
from tvorba.files.paths import Paths, as_paths
from tvorba.files.writing import write_whole
from tvorba.languages import LANGUAGES
from tvorba.languages.loading.versions import ANALYSIS_VERSION, FIRST_VERSION

from ..client.profile import load_language
from .analysis import PLUGIN_NAME
from .tables import SUFFIX, export_tables, tables_name

SERVERS = ("opensearch", "elasticsearch")
SOURCES = Path(__file__).parents[1] / "java"
_JAVA_VERSION = 17
_VERSION = re.compile(r"\d+\.\d+\.\d+")
# The servers that have the Lucene of 9.11 or 9.12, whose FSTs the plugin builds.
_SUPPORTED = {"opensearch": ((2, 16), (3, 0)), "elasticsearch": ((8, 15), (9, 0))}


def build_plugin(
    server: str,
    path: str | Path | None = None,
    *,
    version: str | None = None,
    langs: Sequence[str] = LANGUAGES,
    lexicons: Paths = (),
    links: Paths = (),
    names: Paths = (),
) -> Path:
    """Write the installable zip for a server, to `path` or into that folder, and give its path.

    Needs a JDK and Maven. Your own `lexicons`, `links` and `names` go with one language.
    """
    version = server_version(server, version)
    paths = {
        "lexicons": as_paths(lexicons),
        "links": as_paths(links),
        "name_files": as_paths(names),
    }
    if any(paths.values()) and len(set(langs)) != 1:
        raise InputError("your own lexicons, links and names are in one language; give its --lang")
    target = Path(path or ".")
    if target.is_dir():
        target /= f"{PLUGIN_NAME}-{server}-{version}.zip"
    if target.suffix != ".zip" or not target.parent.is_dir():
        raise InputError(f"{target} is neither a folder nor a .zip file in one")
    if missing := [tool for tool in ("javac", "mvn") if not shutil.which(tool)]:
        needs = f"building the plugin needs a JDK ({_JAVA_VERSION} or later) and Maven"
        raise TvorbaError(f"{needs}; not found: {', '.join(missing)}")
    tables = built_in_tables(langs, paths)
    with tempfile.TemporaryDirectory() as scratch:
        project = copy_sources(Path(scratch))
        only = ("--projects", server, "--also-make", "-Dmaven.test.skip")
        run_maven(project, "package", *only, f"-D{server}.version={version}")
        archive = pack_plugin(project, server, version, tables)
    write_whole(target, archive)
    return target


def built_in_tables(langs: Iterable[str], paths: Mapping[str, Iterable[Path]]) -> dict[str, bytes]:
    """Each language under every version of the analysis, so that older indexes keep theirs."""
    return {
        tables_name(lang, version): export_tables(
            load_language(lang, DEFAULT_LEVEL, paths, version)
        )
        for lang in langs
        for version in range(FIRST_VERSION, ANALYSIS_VERSION + 1)
    }


def server_version(server: str, version: str | None = None) -> str:
    """The version to build for; by default the one that the plugin is tested on."""
    if server not in SERVERS:
        raise InputError(f"no server {server!r}; choose {' or '.join(SERVERS)}")
    if version is None:
        pom = (SOURCES / "pom.xml").read_text("utf-8")
        return pom.partition(f"<{server}.version>")[2].partition("<")[0]
    first, end = _SUPPORTED[server]
    if not (_VERSION.fullmatch(version) and first <= tuple(map(int, version.split("."))) < end):
        span = f"from {first[0]}.{first[1]}.0 and below {end[0]}"
        raise InputError(f"the plugin is for {server} versions {span}, not {version!r}")
    return version


def copy_sources(folder: Path) -> Path:
    """Maven writes beside the sources, and an installed copy may be read-only."""
    ignore = shutil.ignore_patterns("target")
    project = shutil.copytree(
        SOURCES, folder / "java", ignore=ignore, copy_function=shutil.copyfile
    )
    for inner in (project, *filter(Path.is_dir, project.rglob("*"))):
        inner.chmod(0o700)
    return project


def run_maven(project: Path, *arguments: str) -> str:
    """Gives what Maven printed."""
    command = [shutil.which("mvn") or "mvn", "--batch-mode", "--no-transfer-progress", *arguments]
    done = subprocess.run(command, cwd=project, capture_output=True, text=True, errors="replace")
    if done.returncode:
        lines = (done.stdout + done.stderr).splitlines()
        errors = [line for line in lines if line.startswith(("[ERROR]", "[WARNING]"))] or lines
        raise TvorbaError("\n".join(["Maven could not build the plugin:", *errors[:12]]))
    return done.stdout


def pack_plugin(project: Path, server: str, version: str, tables: Mapping[str, bytes]) -> bytes:
    """The zip, from a project that Maven has packaged and each language's tables."""
    lucene = io.BytesIO((project / "lucene/target/tvorba-lucene.jar").read_bytes())
    _add(lucene, ((f"tvorba-{lang}{SUFFIX}", data) for lang, data in tables.items()))
    adapter = project / server / "target" / f"tvorba-{server}.jar"
    files = {"tvorba-lucene.jar": lucene.getvalue(), adapter.name: adapter.read_bytes()}
    package = metadata.distribution("tvorba")
    properties = {
        "name": PLUGIN_NAME,
        "description": "Lemmas, word families and names for Croatian, Serbian and Slovak",
        "version": package.version,
        "java.version": _JAVA_VERSION,
        f"{server}.version": version,
    }
    if server == "opensearch":
        descriptor = "plugin-descriptor.properties"
        properties["classname"] = "tvorba.opensearch.TvorbaPlugin"
    else:
        descriptor = "stable-plugin-descriptor.properties"
        files["named_components.json"] = (project / server / "named_components.json").read_bytes()
    files[descriptor] = "".join(f"{name}={it}\n" for name, it in properties.items()).encode()
    # The tables are made from word lists whose licences ask for credit.
    for name in package.metadata.get_all("License-File") or ():
        if text := package.read_text(f"licenses/{name}"):
            files[f"{Path(name).name.removesuffix('.txt')}.txt"] = text.encode()
    archive = io.BytesIO()
    _add(archive, files.items())
    return archive.getvalue()


def _add(archive: io.BytesIO, files: Iterable[tuple[str, bytes]]) -> None:
    with zipfile.ZipFile(archive, "a") as opened:
        for name, data in files:
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            opened.writestr(entry, data)
