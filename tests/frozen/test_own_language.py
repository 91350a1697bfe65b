"""An index in a language made from a user's lexicon, and that lexicon, as 0.1 wrote them."""

import shutil
from pathlib import Path

import pytest
from whoosh import index

from tvorba.analyzers import MorphologyParser
from tvorba.index import index_files, open_index, reindex
from tvorba.languages import load_grammar, load_morphology
from tvorba.morphology.grammar.entries import parse_entries

FROZEN = Path(__file__).parent / "v1"
ANSWERS = {
    "Zagrebu": ("Noćni vlak za more", ["Zagreba"]),
    "proizvodnja": ("Godina dobrog ulja", ["proizvodnja", "proizvodi"]),
    "voz": ("Noćni vlak za more", ["Vlak"]),
    '"maslinov ulje"': ("Godina dobrog ulja", ["maslinova", "ulja"]),
    "kosar*": ("Noćni vlak za more", ["košarom", "košara"]),
}


def answers(folder):
    with open_index(folder) as opened:
        hits = {query: opened.search(query).hits[0] for query in ANSWERS}
    return {
        query: (hit.title.text, [text for text, marked in hit.snippets[0].pieces() if marked])
        for query, hit in hits.items()
    }


def test_the_index_gives_the_same_results():
    assert answers(FROZEN / "index-xx") == ANSWERS


def test_the_index_can_be_added_to_and_rebuilt(tmp_path, repository):
    folder = shutil.copytree(FROZEN / "index-xx", tmp_path / "index")
    assert index_files(repository / "examples/texts/hr/pcelari.txt", folder).added == 1
    assert reindex(folder).rebuilt == 3
    assert answers(folder) == ANSWERS


def test_the_lexicon_gives_the_same_forms():
    lines = (FROZEN / "lexicon.tsv").read_text("utf-8").splitlines()
    entries = parse_entries(lines, load_grammar("hr"), "frozen")
    forms = {form.text for entry in entries for form in entry.paradigm.forms(entry.lemma.lower())}
    assert {"brodovima", "imenima", "medom", "osijekom"} <= forms


@pytest.mark.filterwarnings("ignore:the hr lexicon has changed")
@pytest.mark.parametrize("field", ["field", "plain", "chain"])
def test_an_index_of_ones_own_gives_the_same_results(field):
    opened = index.open_dir(FROZEN / "whoosh-mixed", readonly=True)
    parser = MorphologyParser(field, opened.schema)
    with opened.searcher() as searcher:
        found = [
            [hit["id"] for hit in searcher.search(parser.parse(q))] for q in ("Osijek", "ljudi")
        ]
    assert found == [[0], [1]]


def test_a_language_of_ones_own_compiles_to_the_same_file():
    """Were it to change, an index of one's own in that language would seem out of date."""
    data = FROZEN / "index-xx" / "data"
    compiled = load_morphology("xx", data.glob("*-lexicon.tsv")).container.data
    assert compiled == next(data.glob("*.lexicon")).read_bytes()
