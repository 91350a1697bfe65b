"""What people really type, through Whoosh's own parser."""

from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from whoosh import fields
from whoosh.filedb.filestore import RamStorage
from whoosh.qparser import QueryParser

from tvorba import analyzers as tv
from tvorba.languages import LANGUAGES

# That parser splits a query at its spaces, and then requires one term for each piece.
BEYOND_IT = {"auto put", "auto sedačka", "25 000 obyvateľov", "2. svjetski rat"}


def wrong(rows, analyzer, parser):
    schema = fields.Schema(id=fields.STORED, text=fields.TEXT(analyzer))
    index = RamStorage().create_index(schema)
    with index.writer() as writer:
        for row in rows:
            writer.add_document(id=row["id"], text=row["text"])
    with index.searcher() as searcher:
        parse = parser("text", schema).parse
        hits = (
            {it["id"] for it in searcher.search(parse(row["query"]), limit=None)} for row in rows
        )
        return {
            it["query"]
            for it, ids in zip(rows, hits, strict=True)
            if (it["id"] in ids) != it["match"]
        }


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("level", ["lemma", "d3"])
def test_tokens_reach_whooshs_own_parser(cases, lang, level):
    rows = [
        row for row in cases[lang] if row["group"] == "tokens" and row["query"] != "sveučilište"
    ]
    assert wrong(rows, tv.MorphologyAnalyzer(lang, level), QueryParser) <= BEYOND_IT


@pytest.mark.parametrize("lang", LANGUAGES)
def test_a_text_finds_itself_with_whooshs_own_parser(cases, lang):
    # Its phrases cannot hold a line break.
    rows = [row for row in cases[lang] if row["group"] == "tokens" and "\n" not in row["text"]]
    phrases = [row | {"query": f'"{row["text"]}"', "match": True} for row in rows]
    assert wrong(phrases, tv.MorphologyAnalyzer(lang), QueryParser) == set()


def test_a_spaced_number_is_found_piece_by_piece():
    row = {"id": "1", "text": "Mesto má 25 000 ľudí.", "query": "25 000", "match": True}
    assert wrong([row], tv.MorphologyAnalyzer("sk"), QueryParser) == set()


@pytest.mark.parametrize("lang", LANGUAGES)
def test_a_chain_with_the_languages_tokenizer_finds_as_much(cases, lang):
    chain = (
        tv.WordTokenizer(lang) | tv.FormFilter(lang) | tv.LemmaFilter(lang) | tv.FamilyFilter(lang)
    )
    rows = [row for row in cases[lang] if row["group"] in ("tokens", "queries")]
    assert wrong(rows, chain | tv.NameFilter(lang), tv.MorphologyParser) == set()


def test_fields_of_two_versions_are_searched_together():
    schema = fields.Schema(old=tv.MorphologyField("hr", version=1), new=tv.MorphologyField("hr"))
    index = RamStorage().create_index(schema)
    with index.writer() as writer:
        writer.add_document(old="Kazna od 12.500 eura")
        writer.add_document(new="Kazna od 12.500 eura")
    with index.searcher() as searcher:
        assert (
            len(searcher.search(tv.MorphologyParser(["old", "new"], schema).parse("kazne 12.500")))
            == 2
        )


_PIECES = [
    *"aAžШ1 .,-/'´ˇ@\n²§_\u00ad\u0301",
    "P R E S U D A",
    "minis- terstva",
    "25 000",
    "Kuæa",
    ". Sad",
]


@given(
    st.sampled_from(LANGUAGES),
    st.lists(st.sampled_from(_PIECES) | st.text(max_size=3), max_size=30),
)
def test_offsets_point_at_their_tokens(lang, pieces):
    text = "".join(pieces)
    tokens = list(tv.load_pipeline(lang).analyse(text))
    assert [text[it.start : it.end].replace("_", " ") for it in tokens] == [
        it.text for it in tokens
    ]
    assert all(it.keys and all(key.term for key in it.keys) for it in tokens)
    assert all(
        one.end <= other.start and one.position < other.position for one, other in pairwise(tokens)
    )
