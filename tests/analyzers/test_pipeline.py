import subprocess
import sys

from tvorba.analyzers import MorphologyAnalyzer, load_pipeline
from tvorba.analyzers.text.terms import SENTENCE_END


def test_tokens_have_offsets_positions_and_keys():
    text = "Ljudi u Novom Sadu"
    tokens = list(load_pipeline("hr", stop_words=True).analyse(text))
    assert [(it.position, text[it.start : it.end]) for it in tokens] == list(
        enumerate(["Ljudi", "Novom", "Sadu"])
    )
    assert ("@novi_sad", "name", 0.5) in tokens[2].keys
    assert [key.kind for key in tokens[0].keys[:2]] == ["form", "lemma"]


def test_whoosh_gets_just_those_tokens(repository):
    text = (repository / "examples/texts/sr/pijaca.txt").read_text("utf-8")
    ours = [
        (it.position, key.term) for it in load_pipeline("sr", "d3").analyse(text) for key in it.keys
    ]
    for chars in (False, True):
        tokens = MorphologyAnalyzer("sr", "d3")(text, positions=True, chars=chars)
        assert [(it.pos, it.text) for it in tokens if it.text != SENTENCE_END] == ours


def test_no_engine_is_imported():
    code = "import sys, tvorba.analyzers as it; list(it.load_pipeline('hr').analyse('a')); "
    subprocess.run([sys.executable, "-c", code + "sys.exit('whoosh' in sys.modules)"], check=True)
