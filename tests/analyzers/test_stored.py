"""A user's own index after the language data has changed, and rebuilding it."""

import pickle

import pytest
from whoosh import fields, index
from whoosh.qparser import QueryParser

from tvorba import analyzers as tv
from tvorba.morphology.errors import FormatError, InputError

TEXTS = ["Slušam podkastove", "Iza gore", "Dobri ljudi", "Mala kućica"]
BEFORE, AFTER = "podkast\tgrad\t40\n", "podkastova\tžena\t50\ngora\t-\n"

pytestmark = pytest.mark.filterwarnings("ignore::tvorba.analyzers.LexiconChangedWarning")


def create(folder, **schema):
    folder.mkdir()
    with index.create_in(folder, fields.Schema(id=fields.STORED, **schema)).writer() as writer:
        for number, text in enumerate(TEXTS):
            writer.add_document(id=number, **dict.fromkeys(schema, text))
    return folder


def found(folder, field, query, parser=QueryParser):
    opened = index.open_dir(folder)
    with opened.searcher() as searcher:
        return [hit["id"] for hit in searcher.search(parser(field, opened.schema).parse(query))]


@pytest.fixture(scope="module")
def lexicon(tmp_path_factory):
    return tmp_path_factory.mktemp("lexicon") / "mine.tsv"


@pytest.fixture
def changed(tmp_path, lexicon):
    lexicon.write_text(BEFORE, "utf-8")
    own = {"lexicons": [lexicon]}
    chain = tv.WordTokenizer() | tv.FormFilter("hr") | tv.LemmaFilter("hr", **own)
    folder = create(
        tmp_path / "index",
        field=tv.MorphologyField("hr", stored=True, spelling=True, **own),
        plain=fields.TEXT(tv.MorphologyAnalyzer("hr", **own), stored=True),
        chain=fields.TEXT(chain | tv.FamilyFilter("hr", **own), stored=True),
    )
    lexicon.write_text(AFTER, "utf-8")
    return folder


@pytest.mark.parametrize("parser", [QueryParser, tv.MorphologyParser])
@pytest.mark.parametrize("field", ["field", "plain", "chain"])
def test_every_word_still_finds_its_document(changed, field, parser):
    for number, text in enumerate(TEXTS):
        for word in text.split():
            assert number in found(changed, field, word, parser), word
    assert found(changed, field, "covjek", parser) == [2]


def test_rebuilding_takes_the_new_lexicon(changed):
    assert found(changed, "plain", "podkastova") == []
    assert tv.rebuild_index(changed) == len(TEXTS)
    assert found(changed, "plain", "podkastova") == [0]
    assert index.open_dir(changed).doc_count_all() == len(TEXTS)


def test_changed_families_leave_the_lemmas_sure(tmp_path):
    (links := tmp_path / "links.tsv").write_text("# none yet\n", "utf-8")
    folder = create(tmp_path / "index", field=tv.MorphologyField("hr", links=[links]))
    links.write_text("kuća kućica apart\n", "utf-8")
    assert found(folder, "field", "kućicama") == [3]


def test_an_index_without_its_text_is_rebuilt_only_from_given_documents(tmp_path):
    folder = create(tmp_path / "index", body=tv.MorphologyField("hr", version=1))
    with pytest.raises(InputError, match="does not store body"):
        tv.rebuild_index(folder)
    assert found(folder, "body", "čovjek") == [2]
    assert tv.rebuild_index(folder, [{"id": 7, "body": "S ljudima"}]) == 1
    assert found(folder, "body", "čovjek") == [7]


def test_a_failed_rebuild_changes_nothing(tmp_path):
    schema = fields.Schema(body=tv.MorphologyField("hr", version=1))
    created = index.create_in(tmp_path, schema)
    with pytest.raises(fields.UnknownFieldError):
        tv.rebuild_index(created, [{"body": "prvi"}, {"other": "drugi"}])
    assert created.doc_count_all() == 0
    assert created.schema["body"].analyzer == tv.MorphologyAnalyzer("hr", "d3", version=1)


def test_an_analyzer_of_a_newer_release_is_refused():
    analyzer = pickle.loads(pickle.dumps(tv.MorphologyAnalyzer("hr")))
    with pytest.raises(FormatError, match="no analysis version 99"):
        analyzer.__setstate__(analyzer.__getstate__() | {"version": 99})
