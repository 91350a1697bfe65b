import random

import pytest

from tvorba.analyzers import Normalizer
from tvorba.analyzers.text.normalizer import load_ready_answers
from tvorba.files.scripts import to_cyrillic


@pytest.mark.parametrize("level", ["lemma", "d1", "d3"])
@pytest.mark.parametrize("lang", ["hr", "sr", "sk"])
def test_a_ready_answer_is_what_would_be_worked_out(lang, level):
    ready = Normalizer(lang, level)
    working = Normalizer.of(ready.morphology, ready.families, level)
    words = random.Random(16).sample(load_ready_answers(lang).trie("words").keys(), 1500)
    if lang == "sr":
        words += map(to_cyrillic, words[:300])
    for word in words:
        for as_written in (False, True):
            found, wanted = (it.stack(word, as_written=as_written) for it in (ready, working))
            assert [term for term, _ in found] == [term for term, _ in wanted]
            assert dict(found) == pytest.approx(dict(wanted), rel=1e-5)
    assert ready.lemmatize(words) == working.lemmatize(words)
