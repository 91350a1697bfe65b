"""The servers that Maven can supply, and how each is built and launched."""

import fcntl
import hashlib
import os
import pwd
import secrets
import shutil
import subprocess
import zipfile
from collections.abc import Callable
from pathlib import Path

from .node import Node

_HERE = Path(__file__).resolve().parent
_DEPENDENCY_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1"
_ELASTICSEARCH_ZIP = "org.elasticsearch.distribution.integ-test-zip:elasticsearch:{}:zip"
_LOG_TO_CONSOLE = """
appender.console.type = Console
appender.console.name = console
appender.console.layout.type = PatternLayout
appender.console.layout.pattern = [%d][%p][%c{1}] %m%n
rootLogger.level = info
rootLogger.appenderRef.console.ref = console
"""


def _run(*command: str | Path, cwd: Path = _HERE) -> None:
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{command[0]} failed:\n{(done.stdout + done.stderr)[-4000:]}")


def _built(name: str, build: Callable[[Path], None]) -> Path:
    """The folder target/`name`, which `build` fills once however many processes ask."""
    folder = _HERE / "target" / name
    folder.parent.mkdir(exist_ok=True)
    with (folder.parent / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.exists():
            draft = folder.with_name("draft")
            shutil.rmtree(draft, ignore_errors=True)
            build(draft)
            draft.rename(folder)
    return folder


class _EmbeddedNode(Node):
    """A server put together from the jars in a pom.xml, and started by the class beside it."""

    launcher: Path

    def _install(self) -> None:
        project = self.launcher.with_name("pom.xml")

        def build(folder: Path) -> None:
            goal, jars = f"{_DEPENDENCY_PLUGIN}:copy-dependencies", folder / "lib"
            _run("mvn", "-B", "-q", "-f", project, goal, f"-DoutputDirectory={jars}")
            _run("javac", "-proc:none", "-cp", jars / "*", "-d", folder / "classes", self.launcher)

        digest = hashlib.sha256(self.launcher.read_bytes() + project.read_bytes())
        self._build = _built(f"{project.parent.name}-{digest.hexdigest()[:12]}", build)
        (self.config / "log4j2.properties").write_text(_LOG_TO_CONSOLE)

    def _command(self) -> list[str]:
        class_path = f"{self._build / 'classes'}{os.pathsep}{self._build / 'lib/*'}"
        return ["java", *self.java_options, "-cp", class_path, self.launcher.stem, str(self.home)]


class OpenSearchNode(_EmbeddedNode):
    """OpenSearch with its stock analysis filters."""

    name = "opensearch"
    launcher = _HERE / "opensearch" / "OpenSearchNode.java"


class OldElasticsearchNode(_EmbeddedNode):
    """Elasticsearch 7.10 with its stock analysis filters."""

    name = "elasticsearch"
    launcher = _HERE / "elasticsearch7" / "OldElasticsearchNode.java"


class ElasticsearchNode(Node):
    """Elastic's distribution for plugin tests, with TLS and the user `elastic`.

    It lacks the stock analysis filters, which Elastic does not publish on Maven.
    """

    name = "elasticsearch"
    scheme = "https"
    version = os.environ.get("TVORBA_TEST_ELASTICSEARCH", "8.15.3")
    user = "elastic"
    password = secrets.token_hex(12)

    @property
    def ca_file(self) -> Path:
        return self.config / "node.pem"

    def _install(self) -> None:
        def fetch(folder: Path) -> None:
            artifact = f"-Dartifact={_ELASTICSEARCH_ZIP.format(self.version)}"
            goal = f"{_DEPENDENCY_PLUGIN}:copy"
            _run("mvn", "-B", "-q", goal, artifact, f"-DoutputDirectory={folder}")

        with zipfile.ZipFile(
            next(_built(f"elasticsearch-{self.version}", fetch).iterdir())
        ) as archive:
            for member in archive.infolist():
                member.filename = member.filename.partition("/")[2]
                if member.filename:
                    archive.extract(member, self.home)
        for script in (self.home / "bin").iterdir():
            script.chmod(0o755)
        self._secure()

    def _secure(self) -> None:
        store = ("-keystore", "node.p12", "-storepass", self.password, "-alias", "node")
        subject = ("-dname", "CN=testnode", "-ext", "san=ip:127.0.0.1", "-ext", "bc=ca:true")
        _run("keytool", "-genkeypair", "-keyalg", "EC", *subject, *store, cwd=self.config)
        _run("keytool", "-exportcert", "-rfc", "-file", self.ca_file, *store, cwd=self.config)
        self.settings |= {
            "xpack.security.enabled": True,
            "xpack.security.autoconfiguration.enabled": False,
            "xpack.security.http.ssl.enabled": True,
            "xpack.security.http.ssl.keystore.path": "node.p12",
            "xpack.security.http.ssl.keystore.password": self.password,
        }
        subprocess.run(
            [self.home / "bin/elasticsearch-keystore", "add", "-x", "-f", "bootstrap.password"],
            input=self.password.encode(),
            env=self._environment(),
            capture_output=True,
            check=True,
        )

    def _owner(self) -> int | None:
        # Elasticsearch does not run as root.
        return pwd.getpwnam("nobody").pw_uid if os.geteuid() == 0 else None

    def _environment(self) -> dict[str, str]:
        java_home = Path(shutil.which("java") or "java").resolve().parents[1]
        return {
            "PATH": os.environ["PATH"],
            "ES_JAVA_HOME": str(java_home),
            "ES_TMPDIR": str(self.home / "logs"),
            "ES_JAVA_OPTS": " ".join([*self.java_options, "-XX:-AlwaysPreTouch"]),
        }

    def _command(self) -> list[str]:
        return [str(self.home / "bin/elasticsearch")]
