import pickle
import subprocess
import sys

import apsw
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tvorba
from tvorba import Analyzer
from tvorba.plugins.sqlite import register_tokenizer

TEXTS = st.text(' .,-*"aeikućžčnjOН1', max_size=40)


def python(*arguments, **options):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, **options)


def test_the_api_loads_no_engine(tmp_path):
    program = "import sys; from tvorba import *; Analyzer('sk').highlights('ruky', 'ruka')"
    done = python("-c", program + "; print('whoosh' in sys.modules)", cwd=tmp_path)
    assert done.stdout == "False\n", done.stderr
    assert python("-m", "tvorba", "--version").stdout == f"tvorba {tvorba.__version__}\n"


def test_a_text_and_a_query_share_terms():
    analyzer = pickle.loads(pickle.dumps(Analyzer("hr", "d3")))
    assert analyzer("kućicama") == ["kućica", "3:kuća"]
    assert set(analyzer("covjek")) <= set(analyzer("Razgovor s ljudima"))
    assert "@osijek" in set(analyzer("Osijek")) & set(analyzer("kod Osječana"))
    assert Analyzer("hr", "form")("Kuće") == ["=kuce/kuće"]
    with pytest.raises(tvorba.InputError, match="not NoneType"):
        analyzer(None)


def test_alternatives():
    house, prefix = Analyzer("hr", "d3").alternatives("kuće u knjiž* -more")
    assert {"=kuce/kuće", "kuća", "3:kuća"} <= {key.term for key in house.keys}
    assert prefix == ("knjiž*", (("=knjiz", "form", 1.0),), True)


@pytest.mark.parametrize(
    ("asked", "marked"),
    [
        ("covjek -razgovor", ["ljudima"]),
        ("knjiz*", ["knjižnici", "knjižnica"]),
        ('"nova knjižnica"', ["novoj", "knjižnici"]),
        ("Osijek", ["osječka"]),
        ("", []),
    ],
)
def test_highlights(asked, marked):
    text = "Razgovor s ljudima u novoj knjižnici. To je osječka knjižnica."
    assert [text[start:end] for start, end in Analyzer("hr").highlights(text, asked)] == marked


@given(TEXTS)
def test_every_word_has_terms_and_its_own_offsets(text):
    analyzer = Analyzer("sr", "d3")
    for token in analyzer.tokens(text):
        assert text[token.start : token.end] == token.text
        assert analyzer.terms_of(token)


@pytest.mark.parametrize(
    ("asked", "marked"),
    [
        ("covek", "Разговор с [људима] у новој књижари"),
        ("knjiz*", "Разговор с људима у новој [књижари]"),
        ('"nova knjižara"', "Разговор с људима у [новој књижари]"),
        ('"nova knjiž" *', "Разговор с људима у [новој књижари]"),
        ('"knjižara nova"', None),
    ],
)
def test_fts5(asked, marked):
    db = apsw.Connection(":memory:")
    register_tokenizer(db, Analyzer("sr", "d3"))
    db.execute("CREATE VIRTUAL TABLE news USING fts5(body, tokenize=tvorba)")
    db.execute("INSERT INTO news VALUES ('Разговор с људима у новој књижари'), (''), ('?')")
    assert db.execute("SELECT highlight(news, 0, '[', ']') FROM news(?)", [asked]).get == marked
