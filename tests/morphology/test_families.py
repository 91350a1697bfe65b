from typing import NamedTuple

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvorba.files.errors import FormatError, InputError
from tvorba.morphology.container import Container, pack
from tvorba.morphology.families.derivation import Derivation, Stem, any_suffix, patterns
from tvorba.morphology.families.forest import choose_links, cut_links, grow_trees, links_of
from tvorba.morphology.families.keys import KIND, Families, Member, Rule, compile_families
from tvorba.morphology.families.source import WrittenLinks, format_table, parse_table
from tvorba.morphology.families.weights import Link, Vocabulary, candidate_links


class Lexeme(NamedTuple):
    lemma: str
    category: str = "Nm"
    band: int = 35

    @property
    def key(self):
        return self.lemma.lower()


def compiled(links, rules=(), parts=None):
    members = grow_trees(links, parts or {}, {})
    return Families(Container(compile_families(members, rules), KIND))


def keys(families, word, category="Nm"):
    return families.keys(Lexeme(word, category))


def link(base, word, weight=60, level=3):
    return Link(base, word, level, "agent N+ar", weight)


def weight(base, word):
    agents = Derivation(patterns("agent", "Nm", (Stem("N", "N", any_suffix("> a>")), "ar6 aš3")))
    vocabulary = Vocabulary([base, word])
    (found,) = candidate_links(vocabulary.words, vocabulary, agents)
    return found.weight


def test_a_link_weighs_less_for_a_poor_pattern_a_short_stem_or_a_rare_base():
    usual = weight(Lexeme("knjiga"), Lexeme("knjigar"))
    assert weight(Lexeme("knjiga"), Lexeme("knjigaš")) < usual
    assert weight(Lexeme("pisa"), Lexeme("pisar")) < usual
    assert weight(Lexeme("knjiga", band=10), Lexeme("knjigar")) < usual


def test_a_word_with_two_bases_does_not_join_their_families():
    families = compiled(choose_links([link("voda", "vodič", 50), link("voditi", "vodič", 70)], {}))
    assert keys(families, "vodič")[2] == "voditi"
    assert keys(families, "voda")[2] == "voda"


def test_common_words_need_a_surer_link_than_rare_ones():
    doubtful = [link("stan", "stanica", 42)]
    assert choose_links(doubtful, {"stan": 50, "stanica": 20}) == doubtful
    assert choose_links(doubtful, {"stan": 50, "stanica": 50}) == []


def test_a_forbidden_pair_breaks_a_chain_at_its_weakest_link():
    chain = [link("a", "b", 90), link("b", "c", 50), link("c", "d", 70)]
    for kept in (choose_links(chain, {}, [("a", "d")]), cut_links(chain, [("a", "d")])):
        assert set(kept) == {chain[0], chain[2]}


WORDS = ["a", "ab", "abc", "b", "ba", "č", "ča", "d"]
pairs = st.lists(st.sampled_from(WORDS), min_size=2, max_size=2, unique=True).map(tuple)
graphs = st.lists(
    st.builds(lambda p, w, d: link(*p, w, d), pairs, st.integers(30, 99), st.integers(1, 3))
)


@given(graphs)
def test_each_level_groups_exactly_the_words_that_its_links_connect(links):
    families = compiled(links)
    for level in (1, 2, 3):
        groups = {word: {word} for word in WORDS}
        for base, word, *_ in (x for x in links if x.level <= level):
            groups |= dict.fromkeys(united := groups[base] | groups[word], united)
        key = {word: keys(families, word)[level - 1] for word in WORDS}
        assert groups == {word: {w for w in WORDS if key[w] == key[word]} for word in WORDS}


@given(graphs, st.lists(pairs, max_size=4), st.randoms())
def test_forbidden_pairs_never_meet_whatever_the_order_of_links(links, apart, random):
    chosen = choose_links(links, {}, apart)
    families = compiled(chosen)
    assert all(keys(families, one)[2] != keys(families, other)[2] for one, other in apart)
    assert choose_links(random.sample(links, len(links)), {}, apart) == chosen


@given(graphs)
def test_a_table_reads_back_and_regrows_the_same_trees(links):
    members = grow_trees(links, dict.fromkeys(WORDS, "N"), {})
    rules = [Rule("A", "ov", "Z", "", 1, "possessive Name+ov", True)]
    assert parse_table(format_table(members, rules, {})) == (members, rules)
    assert grow_trees(links_of(members), dict.fromkeys(WORDS, "N"), {}) == members


def test_unlisted_words_follow_rules_for_up_to_two_steps():
    rules = [Rule("N", "ica", "N", "", 2, "feminine"), Rule("A", "čin", "N", "ca", 1, "possessive")]
    families = compiled([link("blog", "bloger")], rules, {"bloger": "N", "brz": "A"})
    assert keys(families, "blogerica") == ("blogerica", "bloger", "blog")
    assert keys(families, "blogeričin", "A") == ("blogerica", "bloger", "blog")
    assert keys(families, "Blogerica") == ("blogerica",) * 3
    assert keys(families, "brzica") == ("brzica",) * 3


def test_a_newer_format_is_refused():
    with pytest.raises(FormatError, match="format 99"):
        Families(Container(pack(KIND, {}, {"version": 99}), KIND))


def read(*lines):
    links = WrittenLinks()
    links.read(enumerate(([line] for line in lines), 1), str, "links.tsv")
    links.check()
    return links


def test_the_later_line_about_a_pair_holds():
    links = read("a b c d2 # why", "B A Apart")
    assert [(x.base, x.word, x.level) for x in links.forced] == [("a", "c", 2)]
    assert links.apart == [("b", "a")]


@pytest.mark.parametrize("line", ["a b", "a d1", "a b d4", "a a apart", "a =b d1", "b c d1"])
def test_a_bad_or_contradictory_line_is_named(line):
    with pytest.raises(InputError, match=r"links\.tsv, line 3"):
        read("a b d1", "a c apart", line)


@given(st.lists(st.lists(st.sampled_from(["d1", "apart", "#"]) | st.text()).map(" ".join)))
def test_any_text_gives_links_or_a_clear_error(lines):
    try:
        links = read(*lines)
    except InputError as error:
        assert str(error).startswith("links.tsv, line")
    else:
        families = compiled(links.forced)
        assert {m.word for m in families.members()} == {w for x in links.forced for w in x[:2]}


def test_a_parent_need_not_resemble_its_child():
    members = [Member("čovjek", "N"), Member("ljudski", "A", "čovjek", 1, "forced")]
    assert sorted(Families(Container(compile_families(members, ()), KIND)).members()) == sorted(
        members
    )
