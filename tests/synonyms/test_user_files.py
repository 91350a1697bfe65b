"""Users' own names and synonyms."""

import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvorba.files.errors import InputError
from tvorba.languages import load_morphology
from tvorba.morphology.container import Container
from tvorba.morphology.orthography import Orthography
from tvorba.synonyms import NameBase
from tvorba.synonyms.compiler import compile_names
from tvorba.synonyms.pivots import parse_pivot
from tvorba.synonyms.solr import parse_rule, read_synonyms
from tvorba.synonyms.user_names import add_user_names, common_forms

GEONAME = (
    "1\t{0}\t{0}\t{1}\t45.1\t16.1\t{2}\tPPL\tHR\t\t01\t\t\t\t120\t\t99\tEurope/Zagreb\t2020-01-01"
)


def small_base(folder, names="", synonyms="", encoding="utf-8"):
    """The user's files on top of one shipped name, which is quicker than all of them."""
    (folder / "names.csv").write_text(names, encoding=encoding)
    (folder / "synonyms.txt").write_text(synonyms, encoding=encoding)
    pivots, morphology = {"Lika": parse_pivot("\tregion\tLika")}, load_morphology("hr")
    added = add_user_names(pivots, [folder / "names.csv"], "hr")
    data = compile_names(
        "hr",
        Orthography(),
        list(pivots.values()),
        common=common_forms(added, morphology),
        synonyms=read_synonyms([folder / "synonyms.txt"], morphology),
    )
    return NameBase(Container(data, "names"))


def finds(base, query, text):
    asked = {m.key for m in base.find(query.split(), query=True)}
    asked |= {other for key in asked for other in base.related(key)}
    return bool(asked & {m.key for m in base.find(["i", *text.split()])})


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("name,aliases,part_of\nŽuta Zmajevica,Žutac,Lika\n", "utf-8"),
        ("Popis\n\nNAZIV;Alias;Dio\r\nŽUTA ZMAJEVICA;žutac;LIKA\r\n", "cp1250"),
        ("назив\taliases\tdeo\nЖута Змајевица\tЖутац\tЛика\n", "utf-16"),
    ],
)
def test_a_name_given_once_matches_in_every_form(tmp_path, text, encoding):
    base = small_base(tmp_path, text, encoding=encoding)
    for form in ("Žutoj Zmajevici", "žutozmajevičkih", "Zmajevičanke", "Žutcu"):
        assert finds(base, "Žuta Zmajevica", form), form
    assert base.related("lika", parts=True) == ("žuta_zmajevica",)


def test_a_bare_list_and_a_name_that_is_a_common_word(tmp_path):
    base = small_base(tmp_path, "Jabuka\nZmajevac\n")
    assert finds(base, "Zmajevac", "Zmajevcu")
    assert finds(base, "jabuka", "Jabukom")
    assert not finds(base, "Jabuka", "jabukom")


def test_a_row_adds_to_a_shipped_name(tmp_path):
    base = small_base(tmp_path, "name,aliases,ethnics\nLika,Lycca,Likota\n")
    assert [pivot.id for pivot in base.all_pivots()] == ["Lika"]
    assert finds(base, "Lycca", "Likotama")


def test_a_geonames_dump_gives_places_but_not_buildings(tmp_path):
    rows = [
        GEONAME.format("Zmajevac", "ZMJ,Drachenau,zmaiebachu", "P"),
        GEONAME.format("Mlin", "", "S"),
    ]
    base = small_base(tmp_path, "\n".join(rows))
    assert base.keys() == ["lika", "zmajevac"]
    assert [alias.text for alias in base.pivot("zmajevac").aliases] == ["Drachenau"]
    assert finds(base, "Zmajevac", "zmajevačkom")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,type\nA,city\n,city\n", "line 3: the name is missing"),
        ("name,type\nZmajevac,planet\n", "line 2: unknown type 'planet'"),
        ("name,part_of\nZmajevac,Nigdina\n", "line 2: part of 'Nigdina'"),
        ("name,genitive\nŽuti Zmaj,Zmaja\n", "line 2: the genitive"),
        ("name,type\n???,city\n", "line 2: the name"),
        (GEONAME.format("A", "", "P") + "\n2\tB\n", "line 2: a GeoNames row"),
    ],
)
def test_a_bad_row_is_reported_with_its_line(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        small_base(tmp_path, text)


def test_synonyms(tmp_path):
    rules = "# mine\nčovjek,особа\nosoba, lice\nmobitel, Mobilni telefon\nvozilo => kamion\n"
    base = small_base(tmp_path, synonyms=rules)
    assert finds(base, "osobama", "ljudima")
    assert finds(base, "mobitel", "mobilnih telefona")
    assert finds(base, "mobilnim telefonom", "mobitele")
    assert finds(base, "vozilo", "kamionima")
    assert not finds(base, "kamion", "vozila")
    assert not finds(base, "čovjek", "lice")


def test_solr_escapes_and_errors(tmp_path):
    assert parse_rule(r"a\,b, c\=>d => e") == [["a,b", "c=>d"], ["e"]]
    with pytest.raises(InputError, match="line 2: more than one =>"):
        small_base(tmp_path, synonyms="a, b\na => b => c\n")


@given(st.text('aAčŽ1 ,;\t\n"=>\\/:#-İß', max_size=30))
def test_any_file_is_compiled_or_refused(tmp_path_factory, text):
    folder = tmp_path_factory.mktemp("fuzz")
    for files in ((f"name,aliases,ktetics,ethnics,genitive\n{text}", ""), (text, ""), ("", text)):
        with contextlib.suppress(InputError):
            base = small_base(folder, *files)
            assert all(base.forms(key) for key in base.keys())  # noqa: SIM118
