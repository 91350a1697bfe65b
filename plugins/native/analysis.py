"""Setting up an index whose analysis is done by the plugin, on a cluster that has it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from tvorba.analyzers.query.weights import DEFAULT_LEVEL
from tvorba.analyzers.text.terms import FAMILY_LEVELS
from tvorba.files.writing import write_whole

from ..client.connection import Cluster, ClusterError, Json, encode
from ..client.profile import Profile
from ..stock.bundle import CONFIG_FOLDER, Bundle, checksum
from ..stock.chain import analyzer_name, query_settings
from .tables import SUFFIX, export_tables, fingerprint_of, tables_name

PLUGIN_NAME = "analysis-tvorba"


@dataclass(frozen=True, repr=False)
class NativeBundle(Bundle):
    """A `stock` bundle without its dictionaries. `source` says where the filters find their tables:
    in the plugin, or in a file whose content is `tables`."""

    stock: Bundle
    source: Json
    tables: bytes = b""

    def analysis(self, dictionaries: dict[str, Json], synonyms: Sequence[Json]) -> Json:
        return native_analysis(self.profile, self.source, synonyms)

    def write(self, folder: str | Path) -> None:
        self.stock.write(folder)
        if self.tables:
            write_whole(Path(folder, Path(self.source["tables"]).name), self.tables)


class Choice(NamedTuple):
    """`obstacle` says why a plugin that is installed cannot be used."""

    bundle: Bundle
    obstacle: str = ""


def choose_analysis(cluster: Cluster, name: str, bundle: Bundle, has_config_dir: bool) -> Choice:
    """The bundle for the plugin if every node has that, and has or can be given its tables."""
    having = _nodes_with_plugin(cluster)
    if not any(having):
        return Choice(bundle)
    if not all(having):
        return Choice(bundle, f"only {sum(having)} of {len(having)} nodes have the plugin")
    profile = replace(bundle.profile, data="")
    # The tables have the families at any level.
    language = replace(profile, level=DEFAULT_LEVEL).language
    fingerprint = fingerprint_of(language)
    code = tables_name(profile.lang, profile.version)
    source, tables = {"language": code}, b""
    if _built_in_fingerprint(cluster, code) != fingerprint:
        # Elasticsearch's stable API has no way to the configuration folder.
        if cluster.is_elasticsearch or not has_config_dir:
            remedy = "build it with this tvorba and the bundle's files"
            remedy += "" if cluster.is_elasticsearch else ", or give --config-dir"
            return Choice(bundle, f"the plugin lacks the bundle's {profile.lang} tables; {remedy}")
        tables = export_tables(language)
        source = {"tables": f"{CONFIG_FOLDER}/{name}/{profile.lang}-{checksum(tables)}{SUFFIX}"}
    definition = NativeBundle(profile, {}, [], bundle, {}).definition({}, [])
    del definition["mappings"]["_meta"]
    profile = replace(
        profile,
        native=True,
        data=profile.language.fingerprint,
        analysis=checksum(encode(definition), fingerprint.encode()),
        # Which rules share no word was worked out for the stock filters' lemmas.
        synonyms_apart=0,
    )
    return Choice(NativeBundle(profile, {}, bundle.synonyms, bundle, source, tables))


def native_analysis(profile: Profile, source: Json, synonyms: Sequence[Json]) -> Json:
    """The analyzers that the stock chain has, under the same names."""

    def name(part: str = "") -> str:
        return analyzer_name(profile.lang, part)

    expanders = {
        f"synonyms_{number}": {"type": "synonym_graph", "lenient": False, **rules}
        for number, rules in enumerate(synonyms, 1)
    }
    filters = {
        "names": {"type": "tvorba_names"},
        "keys": {"type": "tvorba_keys", "level": profile.level, "readings": "marked"},
        "form": {"type": "tvorba_keys", "level": "form"},
        "best_lemma": {"type": "tvorba_lemma", "readings": "best"},
    }
    chains = {"": ["names", "keys"], "form": ["form"], "search": ["best_lemma", *expanders]}
    if profile.level in FAMILY_LEVELS:
        family = {"type": "tvorba_family", "level": profile.level, "readings": "best"}
        filters["best_family"], chains["family"] = family, ["best_family"]
    analysis = query_settings()
    analysis["tokenizer"][name("words")] = {"type": "tvorba_words", **source}
    analysis["filter"] |= {name(part): it | source for part, it in filters.items()}
    analysis["filter"] |= {name(part): it for part, it in expanders.items()}
    analysis["analyzer"] |= {
        name(purpose): {"tokenizer": name("words"), "filter": list(map(name, chain))}
        for purpose, chain in chains.items()
    }
    return analysis


def _nodes_with_plugin(cluster: Cluster) -> list[bool]:
    """Managed clusters, and users without the right to monitor, are told of no nodes."""
    try:
        nodes = cluster.request("GET", "_nodes", "plugins").get("nodes", {})
    except ClusterError as error:
        if 400 <= error.status < 500 and not error.passing:
            return []
        raise
    return [
        any(plugin["name"] == PLUGIN_NAME for plugin in node.get("plugins", ()))
        for node in nodes.values()
    ]


def _built_in_fingerprint(cluster: Cluster, code: str) -> str | None:
    probe = {"type": "tvorba_fingerprint", "language": code}
    body = {"tokenizer": "standard", "filter": [probe], "text": "a"}
    try:
        return str(cluster.request("POST", "_analyze", body=body)["tokens"][0]["token"])
    except ClusterError as error:
        if "has no language" in str(error):
            return None
        raise
