"""The shipped name base: what it holds, and what it finds in tokens."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvorba.files.errors import FormatError, InputError
from tvorba.files.scripts import fold, to_cyrillic
from tvorba.languages import LANGUAGES
from tvorba.languages.naming import words_of
from tvorba.morphology.container import Container, pack
from tvorba.synonyms import NameBase, load_names
from tvorba.synonyms.loading import shipped_pivots
from tvorba.synonyms.pivots import format_pivot, parse_pivot, parse_pivots


def keys(lang, text, *, query=False):
    mentions = load_names(lang).find(text.split(), query=query)
    return {mention.key for mention in mentions if mention.role != "foreign"}


@pytest.mark.parametrize(
    ("lang", "key", "texts"),
    [
        ("sr", "novi_sad", "Novom Sadu|novosadskim|Novosađanke|Новог Сада|Novosadjanima"),
        ("hr", "zadar", "Zadru|zadarskoj|Zadranima|Zadrankin|zadranka|ZADRA"),
        ("hr", "banja_luka", "Banjoj Luci|Banja Luci|Banjaluke|banjolučkih"),
        ("hr", "sarajevo", "Sarajlijama|Sarajku"),
        ("hr", "njemačka", "Njemačkoj|Nijemaca|Nijemci|Njemicom|Nemačke|Nemci"),
        ("hr", "vinkovci", "Vinkovaca|Vinkovcima"),
        ("hr", "bosna_i_hercegovina", "Bosni i Hercegovini|BiH"),
        ("hr", "ivanić_grad", "Ivanić-Gradu|Ivanić Grada"),
        ("hr", "miroslav_krleža", "Miroslavu Krleži|Krležin|Krležinim"),
        ("sr", "ivo_andrić", "Andrićevog|Andrićem|Ivu Andrića"),
        ("sr", "vilijam_šekspir", "Šekspirovih|Shakespeare|Shakespearea"),
        ("hr", "sjedinjene_američke_države", "SAD-u|Sjedinjenim Američkim Državama"),
        ("hr", "unesco", "UNESCO-a|Unesca"),
        ("sr", "podgorica", "Titogradu"),
        ("sk", "košice", "Košíc|Košiciach|košickými|Košičania|Košičaniek|Kosiciach"),
        ("sk", "nové_mesto_nad_váhom", "Novom Meste nad Váhom|Novomešťanov"),
        ("sk", "spišská_nová_ves", "Spišskej Novej Vsi|Spišskou Novou Vsou"),
        ("sk", "ľudovít_štúr", "Štúrovi|Štúrova|Ľudovítom Štúrom"),
        ("sk", "turecko", "Turci|Turka|Turkyňou"),
        ("sk", "piešťany", "Piešťanoch|Piešťan"),
    ],
)
def test_finds_forms_aliases_and_derivatives(lang, key, texts):
    assert [text for text in texts.split("|") if key not in keys(lang, f"o {text} je")] == []


@pytest.mark.parametrize("word", ["rijeka", "bar", "sad", "vis", "nova sela", "niski", "crna gora"])
def test_common_words_stay_common(word):
    assert keys("hr", f"to je {word} ondje") == set()


def test_a_capital_at_the_start_of_a_sentence_says_little():
    assert keys("sr", "Nisu došli") == keys("hr", "Sad je kasno") == set()
    assert keys("sr", "u Nisu") == {"niš"}
    assert keys("hr", "Rijeka je luka") == {"rijeka"}


def test_a_query_in_lower_case_finds_the_place_but_is_unsure():
    base = load_names("hr")
    assert [(m.key, m.sure) for m in base.find(["rijeka"], query=True)] == [("rijeka", False)]
    assert [(m.key, m.sure) for m in base.find(["novi", "sad"], query=True)] == [("novi_sad", True)]
    assert keys("hr", "Kupa rijeka", query=True) == {"kupa"}


def test_the_longest_name_wins_and_its_words_must_agree():
    assert keys("hr", "u Slavonskom Brodu") == {"slavonski_brod"}
    assert "novi_sad" not in keys("sr", "u Novih Sadom")
    assert not load_names("sr").find(["Novom", "Sadu"], joined=lambda at: False)


def test_relations():
    base = load_names("hr")
    assert "split" in base.related("dalmacija", parts=True)
    assert base.related("dalmacija") == ()
    assert {"zagreb", "hvar"} <= set(base.related("hrvatska", parts=True))
    assert base.related("perzija") == ("iran",)
    assert ("capital-of", "AT") in base.pivot("beč").relations
    assert base.pivot("beč").id == load_names("sk").pivot("viedeň").id


def test_forms_agree():
    forms = {form.text for form in load_names("hr").forms("crna_gora")}
    assert {"Crnoj Gori", "Crnom Gorom", "crnogorskih", "Crnogorcima"} <= forms
    assert "Crnoj Gorom" not in forms


@pytest.mark.parametrize("lang", LANGUAGES)
def test_coverage_and_integrity(lang):
    pivots = shipped_pivots(lang)
    assert len(pivots) >= 5000
    assert sum(pivot.type == "country" for pivot in pivots.values()) >= 240
    assert [r for p in pivots.values() for r in p.relations if r.target not in pivots] == []
    sources = {d.source for pivot in pivots.values() for d in pivot.derivatives}
    assert sources == {"listed", "attested", "predicted"}
    assert all(parse_pivot(format_pivot(pivot)) == pivot for pivot in pivots.values())


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_listed_place_is_found_by_its_own_name(lang):
    pivots = [p for p in load_names(lang).all_pivots() if p.name.source == "listed"]
    lost = [p.key for p in pivots if p.key not in keys(lang, "x " + p.name.text.replace(",", ""))]
    assert lost == []


@given(st.data())
def test_a_form_is_found_in_either_script_and_without_diacritics(data):
    base = load_names("sr")
    key = data.draw(st.sampled_from(["čačak", "novi_sad", "šabac", "užice", "grčka", "đakovo"]))
    text = data.draw(st.sampled_from(base.forms(key))).text
    for spelled in (text, to_cyrillic(text), fold(text)):
        assert key in {m.key for m in base.find(["o", *words_of(spelled)])}, spelled


@given(st.lists(st.one_of(st.text(max_size=8), st.sampled_from(["Novi", "Sad", "SAD-u", "-"]))))
def test_any_tokens_give_mentions_within_them(tokens):
    for query in (False, True):
        for mention in load_names("hr").find(tokens, query=query):
            assert 0 <= mention.start < mention.end <= len(tokens)


@given(st.text("ab\t;:/ cityg", max_size=30))
def test_any_source_line_is_read_or_refused_by_number(line):
    try:
        assert all(pivot.key for pivot in parse_pivots([f"\tcity\t{line}"], "names.tsv"))
    except InputError as error:
        assert str(error).startswith("names.tsv, line 1: ")


def test_a_newer_base_is_refused():
    with pytest.raises(FormatError, match="version 99"):
        NameBase(Container(pack("names", {}, {"version": 99}), "names"))
