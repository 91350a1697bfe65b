"""Names in a real Whoosh index."""

from pathlib import Path

import pytest
from whoosh import fields
from whoosh.filedb.filestore import RamStorage

from tvorba.analyzers import FormFilter, LemmaFilter, MorphologyParser, NameFilter, WordTokenizer

EXAMPLES = Path(__file__).parents[2] / "examples" / "names"
TEXTS = {
    "case": "Živi u Novom Sadu godinama",
    "ktetic": "Šeta novosadskim ulicama cijeli dan",
    "apart": "Taj je novi, Sad ga kupi",
    "ethnic": "Parižani su opet bili ondje",
    "paris": "Pariz je opet bio pun",
    "river": "Ova rijeka je vrlo duga",
    "town": "Stigli su riječki navijači vlakom",
    "unseen": "Kupio je zmajevičko vino jučer",
    "alias": "Posjet SAD-u je trajao tjedan",
    "american": "Posjet američkom gradu je trajao",
    "own": "Tribunjci su stigli avionima",
}


@pytest.fixture(scope="module")
def search():
    names = NameFilter("hr", names=[EXAMPLES / "places.csv"], synonyms=[EXAMPLES / "synonyms.txt"])
    chain = WordTokenizer() | FormFilter("hr") | LemmaFilter("hr") | names
    schema = fields.Schema(id=fields.STORED, body=fields.TEXT(chain, stored=True))
    index = RamStorage().create_index(schema)
    with index.writer() as writer:
        for name, text in TEXTS.items():
            writer.add_document(id=name, body=text)
    with index.searcher() as searcher:
        yield lambda text: searcher.search(MorphologyParser("body", schema).parse(text), terms=True)


def ids(hits):
    return [hit["id"] for hit in hits]


def test_the_name_ranks_above_its_derivatives(search):
    found = ids(search("Novi Sad"))
    assert found.index("case") < found.index("ktetic")
    assert ids(search("Pariz")) == ["paris", "ethnic"]
    assert ids(search("USA")) == ["alias", "american"]


def test_a_derivative_finds_its_place(search):
    assert ids(search("Parižani")) == ["ethnic", "paris"]


def test_punctuation_parts_a_name(search):
    assert sorted(ids(search("Novosađanin"))) == ["case", "ktetic"]


def test_phrases_and_highlights(search):
    assert ids(search('"u Novom Sadu godinama"')) == ["case"]
    hit = next(hit for hit in search("Novosađanin") if hit["id"] == "case")
    marked = hit.highlights("body")
    assert "Novom" in marked.partition(">")[2].partition("<")[0]
    assert "Sadu</b>" in marked


def test_a_common_word_is_not_the_place(search):
    assert ids(search("Riječanin")) == ["town"]
    assert ids(search("rijeka")) == ["river", "town"]


@pytest.mark.parametrize("text", ["Zmajevica", "zmajevica"])
def test_an_unseen_place(search, text):
    assert ids(search(text)) == ["unseen"]


def test_own_names_and_synonyms(search):
    assert ids(search("Tribunj zrakoplov")) == ["own"]
