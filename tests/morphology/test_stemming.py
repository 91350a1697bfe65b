import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvorba.files.errors import InputError
from tvorba.languages.loading.stemmers import RULE_SETS, load_stemmer, read_stemmer
from tvorba.morphology.grammar.stemming import Stemmer, parse_rewrites, parse_rules


def test_the_first_rule_that_fits_cuts_its_longest_ending():
    stem = Stemmer(parse_rules([".+sk  a|ima|-", ".+  a|ma"])).stem
    assert [stem(w) for w in ("gradskima", "gradsk", "ženama")] == ["gradsk", "gradsk", "žena"]


def test_a_stem_keeps_a_vowel_or_a_syllabic_r():
    stem = Stemmer(parse_rules([".+ a"])).stem
    assert [stem(w) for w in ("psa", "vrta", "rta")] == ["psa", "vrt", "rt"]


def test_words_are_rewritten_before_the_rules_and_stems_after():
    rules = parse_rules(["$case = a|u", ".+ $case"])
    stem = Stemmer(rules, parse_rewrites(["lozi loga", "ac c- r"])).stem
    assert [stem(w) for w in ("ulozi", "borac", "borca", "mac")] == ["ulog", "borc", "borc", "mac"]


@pytest.mark.parametrize(
    ("lang", "forms"),
    [
        ("hr", "vojnik vojnika vojnici vojnicima"),
        ("hr", "podatak podatka podaci podataka podacima"),
        ("hr", "važan važnog važnijim najvažnija"),
        ("hr", "grad gradovi gradovima gradom"),
        ("hr", "problem problema problemom"),
        ("sr", "organizovati organizuje organizovala"),
        ("sr", "vreme vremena vremenom"),
        ("sk", "žena ženy žien ženám ženami"),
        ("sk", "pekný peknej najkrajšia"),
        ("sk", "stretnutie stretnutí stretnutiami"),
        ("sk", "piatok piatku piatkom"),
    ],
)
def test_the_forms_of_a_word_meet(lang, forms):
    assert len(set(map(load_stemmer(lang).stem, forms.split()))) == 1


@pytest.mark.parametrize(
    ("lang", "words"),
    [("hr", "policija polica"), ("hr", "program progon"), ("sk", "budova búda systém syseľ")],
)
def test_other_words_stay_apart(lang, words):
    assert len(set(map(load_stemmer(lang).stem, words.split()))) == len(words.split())


@given(
    st.sampled_from(["hr", "sk"]), st.sampled_from(RULE_SETS), st.text("aeiojnmčrkv", min_size=1)
)
def test_no_stem_is_empty(lang, rules, word):
    assert load_stemmer(lang, rules).stem(word)


def test_users_files_in_any_encoding(tmp_path):
    (tmp_path / "rules").write_text(".+ač a|u|\r\n", encoding="utf-16")
    (tmp_path / "rewrites").write_text("ačem\tača\r\n", encoding="utf-8-sig")
    assert read_stemmer(tmp_path / "rules", tmp_path / "rewrites").stem("igračem") == "igrač"


@pytest.mark.parametrize("line", [".+(  a", ".+", ".+ $nowhere"])
def test_a_bad_rule_names_its_line(line):
    with pytest.raises(InputError, match="mine, line 2"):
        parse_rules(["# comment", line], "mine")


@given(st.lists(st.text("ab$=|-.+()[ #\\", max_size=12), max_size=4))
def test_any_file_gives_a_stemmer_or_a_clear_error(lines):
    with contextlib.suppress(InputError):
        assert Stemmer(parse_rules(lines), parse_rewrites(lines)).stem("abba")
