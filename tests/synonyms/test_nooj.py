"""NooJ's operators and files, Aurora, and the classifier."""

import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvorba.files.aurora import SCRIPTS, convert, detect_script
from tvorba.files.errors import InputError
from tvorba.synonyms.nooj.classifier import Toponym, classify, induce, suffix_class, to_nooj
from tvorba.synonyms.nooj.dictionaries import (
    Entry,
    format_entry,
    format_rule,
    generate,
    parse_entry,
    parse_rules,
    read_dictionary,
)
from tvorba.synonyms.nooj.operators import run
from tvorba.synonyms.prolexemes import name_grammar


@pytest.mark.parametrize(
    ("commands", "expected"),
    [
        ("<E>", "ab cd ef"),
        ("<B>x", "ab cd ex"),
        ("<B4>", "ab c"),
        ("<L2><S>", "ab cd f"),
        ("<D>", "ab cd eff"),
        ("<L3><L><R>x", "ab cdx ef"),
        ("<C>", "ab cd eF"),
        ("<P>x", "ab cdx ef"),
        ("<P2>x", "abx cd ef"),
        ("<P3>x", "xab cd ef"),
        ("<PW><N>x", "ab cdx ef"),
        ("<PW><LW><N>x", "ab cdx ef"),
        ("<N>x", "ab cd efx"),
        ("<LW><BW>", "ef"),
        ("<PW><SW>", "ab"),
        ("<P><LW><R><C><RW>x", "ab Cdx ef"),
        ("<PW><NW>\\+", "ab cd ef+"),
    ],
)
def test_operators(commands, expected):
    assert run(commands, "ab cd ef") == expected


@pytest.mark.parametrize("commands", ["<B9>", "<R>", "<S>", "<X>", "<B", "<DW>", "<D999><D999>"])
def test_impossible_commands_are_refused(commands):
    with pytest.raises(InputError):
        run(commands, "grad")


def test_rules_have_groups_references_and_comments():
    rules = parse_rules('# cases\nEnd = a/s+2 | u/s+3;\nTown = <E>/s+1 + <B2>c(:End + "e m"/x);')
    assert [(run(commands, "Vršac"), tags) for commands, tags in rules["Town"]] == [
        ("Vršac", "s+1"),
        ("Vršca", "s+2"),
        ("Vršcu", "s+3"),
        ("Vršce m", "x"),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A = a;\nB = :B;", "line 2: the rule refers to itself"),
        ("A = (a;", "never closed"),
        ("A = a\nB = b;", "semicolon missing"),
        ("\nA = a", "line 2: the rule does not end"),
        ("A = :Z;", "no rule is named Z"),
        ("A = " + "(a + b)" * 40 + ";", "alternatives"),
    ],
)
def test_bad_rules_name_their_line(text, message):
    with pytest.raises(InputError, match=message):
        parse_rules(text)


@given(st.text('AB=;()+|:/<>E2W\\"# a\n,', max_size=30))
def test_any_text_is_read_or_refused(text):
    with contextlib.suppress(InputError):
        for rule in parse_rules(f"A = {text};").values():
            assert all(isinstance(run(commands, "ab cd"), str) for commands, _ in rule)
    with contextlib.suppress(InputError):
        entry = parse_entry(text)
        assert parse_entry(format_entry(entry)).word == entry.word


def test_an_entry_generates_its_derivatives_in_their_own_inflection():
    rules = parse_rules("Town = <E>/1 + a/2; Ac = ac/N+Hum; AcFlx = <E>/1 + <B2>ca/2;")
    entry = parse_entry("Sombor, N+FLX=Town+DRV=Ac:AcFlx+Top")
    assert list(map(format_entry, generate(entry, rules))) == [
        "Sombor,Sombor,N+Top+1",
        "Sombora,Sombor,N+Top+2",
        "Somborac,Sombor,N+Hum+Top+1",
        "Somborca,Sombor,N+Hum+Top+2",
    ]
    assert parse_entry(format_entry(Entry("a, b", "N"))) == Entry("a, b", "N")


def test_the_three_scripts():
    names = {
        "latin": "Ljubinje Đurđić Čoka Šid Žiča Odžaci",
        "cyrillic": "Љубиње Ђурђић Чока Шид Жича Оџаци",
        "aurora": "Lxubinxe Dxurdxicx Cyoka Sxid Zxicya Odyaci",
    }
    for source in SCRIPTS:
        assert detect_script(names[source]) == source
        assert {target: convert(names[source], source, target) for target in SCRIPTS} == names


@pytest.mark.parametrize(
    ("name", "derivative", "commands"),
    [
        ("Pariz", "Parižanin", "<B>žanin"),
        ("Knin", "Kninjanin", "<B>njanin"),
        ("Herceg Novi", "Novljanin", "<LW><BW><RW><B>ljanin"),
        ("Jonsko more", "jonski", "<PW><SW><B>i<LW><R><C>"),
        ("Fruška Gora", "Fruškogorac", "<P><B>o<S><R><C><RW>c"),
        ("Šar planina", "Šarplaninac", "<P><S><RW>c"),
    ],
)
def test_induced_rules(name, derivative, commands):
    assert induce(Toponym(name, (derivative,)))[0].commands == commands


words = st.lists(st.sampled_from([*"aoncčdžsk/+", "lj", "nj"]), min_size=1, max_size=6).map("".join)


@st.composite
def rows(draw):
    parts = draw(st.lists(words, min_size=1, max_size=2))
    bases = st.sampled_from([*parts, "".join(parts), parts[0][:-1] + "o" + parts[-1], ""])
    derived = st.tuples(bases, st.integers(0, 3), words, st.sampled_from([str, str.capitalize]))
    made = draw(st.lists(derived, min_size=1, max_size=4))
    derivatives = (case(base[: len(base) - cut] + end) for base, cut, end, case in made)
    return Toponym(" ".join(map(str.capitalize, parts)), tuple(derivatives))


@given(rows(), st.sampled_from(SCRIPTS))
def test_an_induced_rule_regenerates_its_row_after_being_written_and_read(row, script):
    row = row.converted("latin", script)
    rule = parse_rules(format_rule("D", induce(row, script)))["D"]
    assert tuple(run(commands, row.name) for commands, _ in rule) == row.derivatives


def test_sound_changes_split_classes_that_the_suffixes_join(tmp_path):
    table = [
        Toponym("Split", ("splitski", "Splićanin", "Splićaninov")),
        Toponym("Mljet", ("mljetski", "Mljećanin", "Mljećaninov")),
        Toponym("Požega", ("požeški", "Požežanin", "Požežaninov")),
        Toponym("Sombor", ("somborski", "Somborac", "Somborčev")),
    ]
    classes = classify(table)
    assert [len(members) for members in classes.values()] == [2, 1, 1]
    assert len({suffix_class(row, name_grammar("sr")) for row in table}) == 2
    for name, text in zip(("t.nof", "t.dic"), to_nooj(classes, "t.nof"), strict=True):
        (tmp_path / name).write_text(text, encoding="utf-8")
    generated = {(entry.lemma, entry.word) for entry in read_dictionary(tmp_path / "t.dic")}
    assert generated == {(row.name, word) for row in table for word in (row.name, *row.derivatives)}
