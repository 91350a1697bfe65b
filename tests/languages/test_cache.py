from concurrent.futures import ThreadPoolExecutor

import pytest

from tvorba.languages.loading.cache import cached, source_digest
from tvorba.morphology.container import pack


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("TVORBA_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def load(source, builds):
    def build():
        builds.append(source)
        return pack("test", {"text": source})

    return bytes(cached("xx", "test", [source], build).section("text"))


def test_data_is_built_once_for_each_source(folder):
    builds = []
    assert [load(source, builds) for source in (b"a", b"a", b"b")] == [b"a", b"a", b"b"]
    assert builds == [b"a", b"b"]


def test_a_damaged_file_is_built_again(folder):
    builds = []
    load(b"a", builds)
    (path,) = folder.glob("*.test")
    path.write_bytes(path.read_bytes()[:-3])
    assert load(b"a", builds) == b"a"
    assert len(builds) == 2


def test_a_folder_that_cannot_be_written_is_done_without(folder):
    folder.write_text("a file stands where the folder should be")
    assert load(b"a", []) == b"a"


def test_one_of_several_racing_builders_builds(folder):
    builds = []
    with ThreadPoolExecutor(8) as pool:
        found = set(pool.map(lambda _: load(b"a" * 100_000, builds), range(16)))
    assert found == {b"a" * 100_000}
    assert len(builds) == len(list(folder.glob("*.test"))) == 1


def test_a_user_without_a_home_builds_in_memory(monkeypatch, tmp_path):
    for name in ("TVORBA_CACHE", "HOME", "XDG_CACHE_HOME"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr("os.getuid", lambda: 54321)
    monkeypatch.chdir(tmp_path)
    assert load(b"a", []) == b"a"
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "change",
    [
        lambda root: (root / "morphology/grammar/transforms.py").write_text("changed"),
        lambda root: (root / "languages/xx/data/new.tsv").write_text(""),
        lambda root: (root / "morphology/grammar").rename(root / "morphology/moved"),
    ],
    ids=["edited", "added", "moved"],
)
def test_any_change_to_the_sources_changes_the_key(tmp_path, change):
    for name in ("morphology/grammar", "languages/xx/data"):
        (tmp_path / name).mkdir(parents=True)
    (tmp_path / "morphology/grammar/transforms.py").write_text("as released")
    before = source_digest.__wrapped__(tmp_path)
    change(tmp_path)
    assert source_digest.__wrapped__(tmp_path) != before
