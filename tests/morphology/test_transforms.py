from hypothesis import given
from hypothesis import strategies as st

from tvorba.morphology.grammar import transforms as t

pieces = st.text("akc", max_size=2)
letters = st.text("akc", min_size=1, max_size=2)
primitives = st.one_of(
    st.builds(t.suffix, pieces, pieces),
    st.builds(t.prefix, pieces, pieces),
    st.builds(t.infix, letters, letters),
    st.builds(t.alternation, st.dictionaries(letters, pieces, min_size=1, max_size=3)),
    st.builds(t.when, letters),
)
transforms = st.recursive(
    primitives,
    lambda inner: st.one_of(
        st.builds(lambda a, b: a >> b, inner, inner),
        st.builds(lambda a, b: a | b, inner, inner),
        st.builds(t.first_of, inner, inner),
        st.builds(t.attempt, inner),
        st.builds(t.optional, inner),
    ),
    max_leaves=4,
)


@given(transforms, st.text("akc", max_size=5))
def test_a_transform_and_its_inverse_agree(transform, text):
    assert all(text in transform.invert(result) for result in transform.apply(text))
    assert all(text in transform.apply(source) for source in transform.invert(text))


def test_the_longest_suffix_of_an_alternation_decides():
    iotate = t.alternation("t>ć st>šć")
    assert iotate.apply("radost") == ("radošć",)
    assert iotate.invert("radošć") == ("radošt", "radost")


def test_attempt_changes_what_it_can_and_optional_keeps_both():
    sibilarize = t.alternation("k>c")
    assert t.attempt(sibilarize).apply("ruk") == ("ruc",)
    assert t.attempt(sibilarize).apply("žen") == ("žen",)
    assert t.optional(sibilarize).apply("ruk") == ("ruc", "ruk")
