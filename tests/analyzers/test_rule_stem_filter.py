import pytest
from whoosh import fields, index
from whoosh.analysis import RegexTokenizer
from whoosh.qparser import QueryParser

from tvorba.analyzers import RuleStemFilter
from tvorba.files.errors import InputError


def index_with(folder, stemmer, text):
    schema = fields.Schema(body=fields.TEXT(analyzer=RegexTokenizer() | stemmer))
    with index.create_in(folder, schema).writer() as writer:
        writer.add_document(body=text)


def finds(folder, query):
    reopened = index.open_dir(folder)
    with reopened.searcher() as searcher:
        return bool(searcher.search(QueryParser("body", reopened.schema).parse(query)))


def test_a_search_finds_other_forms_in_another_script(tmp_path):
    index_with(tmp_path, RuleStemFilter("sr"), "Подаци о ГРАДОВИМА")
    assert finds(tmp_path, "podatak grad")
    assert not finds(tmp_path, "građanin")


def test_an_index_outlives_the_users_rule_file(tmp_path):
    rules = tmp_path / "rules.txt"
    rules.write_text(".+ ech|y\n")
    index_with(tmp_path, RuleStemFilter("cs", rules), "na hradech")
    rules.unlink()
    assert finds(tmp_path, "hrady")


def test_a_language_without_rules():
    with pytest.raises(InputError, match="no stemmer for 'cs'"):
        RuleStemFilter("cs")
