"""Names that no list has, and synonyms, through an index."""

import json
import random

import pytest

from tvorba.analyzers import MorphologyAnalyzer, Normalizer
from tvorba.analyzers.query.planning import ALL_SYNONYMS
from tvorba.index import index_files, open_index
from tvorba.languages import load_morphology
from tvorba.languages.registry import language_of
from tvorba.synonyms.transcription import load_transcriber

# How a name of each paradigm ends.
ENDS = {
    "hr": "at ac ec ao ko te le he y io na ka ia ski ska",
    "sk": "ák íž el no de ly ius na ňa ová skyj zny",
}


def index_of(folder, lang, texts):
    records = (json.dumps({"_id": text, "text": text}) + "\n" for text in texts)
    (folder / "texts.jsonl").write_text("".join(records), "utf-8")
    index_files(folder / "texts.jsonl", folder / "index", lang)
    return open_index(folder / "index")


def found(index, query, **how):
    return [hit.id for hit in index.search(query, limit=1000, snippets=0, **how)]


@pytest.mark.parametrize("lang", ["hr", "sk"])
def test_each_form_of_an_unlisted_name_finds_every_other(lang, tmp_path):
    choose, names = random.Random(15).choice, []
    paradigms = language_of(lang).name_grammar.declensions.paradigms.values()
    for paradigm, end in zip(paradigms, ENDS[lang].split(), strict=True):
        for _ in range(2):
            start = "".join(choose("bdgmpvz") + choose("aeiou") for _ in range(3)) + choose("bmr")
            assert paradigm.accepts(start + end), paradigm.name
            forms = {start + end, *(form.text for form in paradigm.forms(start + end))}
            names.append({f"kod {form.capitalize()}" for form in forms})
    index = index_of(tmp_path, lang, set().union(*names))
    for texts in names:
        for text in texts:
            form = text.removeprefix("kod ")
            assert set(found(index, form, level="lemma")) == texts, form
            assert set(found(index, form.lower(), level="lemma")) == texts, form.lower()


def test_a_name_does_not_find_the_common_words_among_its_possible_forms(tmp_path):
    index = index_of(tmp_path, "hr", ["kod Radeta", "mnogo rada"])
    assert found(index, "Radetom") == ["kod Radeta"]


@pytest.mark.parametrize(
    "pair", ["johnson džonson", "weinstein vajnštajn", "fleetwood flitvud", "schneider šnajder"]
)
def test_transcription_runs_both_ways(pair):
    foreign, serbian = pair.split()
    assert serbian in load_transcriber("sr").transcriptions(foreign)
    assert foreign in load_transcriber("sr").originals(serbian)
    assert load_transcriber("sk").transcriptions(foreign) == []


@pytest.mark.parametrize(("typed", "other"), [("tisuća", "hiljada"), ("Fleetwood", "Flitvud")])
def test_another_word_ranks_below_the_typed_one_however_rare(tmp_path, typed, other):
    texts = [f"{typed} {number}" for number in range(10, 60)]
    index = index_of(tmp_path, "hr", [f"{other} 99", *texts, *(f"kuća {n}" for n in range(9))])
    assert found(index, typed)[len(texts) :] == [f"{other} 99"]


def test_synonyms_can_be_switched_off(tmp_path, tvorba):
    index = index_of(tmp_path, "hr", ["hiljadu ljudi"])
    assert found(index, "tisuća") == ["hiljadu ljudi"]
    assert found(index, "tisuća", without=[ALL_SYNONYMS]) == []
    assert found(index, "tisuća", without=["synonym:hiljada"]) == []
    search = ("search", "tisuća", "--index", tmp_path / "index", "--format", "trec")
    assert tvorba(*search).stdout
    assert not tvorba(*search, "--no-synonyms").stdout


def test_a_name_with_digits_is_found_in_a_text(tmp_path):
    index = index_of(tmp_path, "hr", ["sastanak V4", "širenje covida"])
    assert found(index, "Višegradska skupina") == ["sastanak V4"]
    assert found(index, "COVID-19") == ["širenje covida"]


@pytest.mark.parametrize(("code", "served_by"), [("bs", "hr"), ("cnr", "sr")])
def test_bosnian_and_montenegrin_are_accepted(code, served_by, tmp_path):
    assert Normalizer(code).terms("rijekama") == Normalizer(served_by).terms("rijekama")
    assert [token.text for token in MorphologyAnalyzer(code)("kahve")]
    assert found(index_of(tmp_path, code, ["pijem kahvu"]), "kafa") == ["pijem kahvu"]


def test_a_language_of_ones_own_may_still_be_called_bs(tmp_path):
    (tmp_path / "mine.tsv").write_text("kahva\tkahva/Ncfsn kahve/Ncfsg\n", "utf-8")
    own = load_morphology("bs", tmp_path / "mine.tsv")
    assert (own.lang, own.knows("kahve"), own.knows("rijeka")) == ("bs", True, False)
