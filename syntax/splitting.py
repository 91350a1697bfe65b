"""Cutting running text into sentences and tokens, the way the treebanks do."""

import re
from collections.abc import Iterator
from itertools import pairwise

from tvorba.files.scripts import to_latin
from tvorba.languages.registry import language_of
from tvorba.morphology.formats.conllu import BLANK, Sentence, Token
from tvorba.morphology.orthography import APOSTROPHES, HYPHENS, INVISIBLE

Span = tuple[int, int]

_LETTERS = f"\\w[\\w\u0300-\u036f{INVISIBLE}]*"
_TOKEN = re.compile(
    r"https?://[^\s<>\"]*[\w/]"
    rf"|\d+(?:[.,:]\d+)+(?!\w)|{_LETTERS}(?:[{HYPHENS}{APOSTROPHES}]{_LETTERS})*"
    rf"|\.{{2,}}|-{{2,}}|[^\s{INVISIBLE}]"
)
_STOPS = frozenset(".!?…")
_CLOSERS = frozenset("\"'”“’«»)]")
_ORDINAL = re.compile(r"\d+(?:\.\d+)*|[IVX]+")
_LONGEST_DAY_OR_RANK = 3
# A line this much shorter than the longest was ended on purpose: it is a heading or a list item.
_SHORT_LINE = 0.6


def split_sentences(text: str, lang: str) -> list[Sentence]:
    """The text's sentences, each with a `# text` comment and CoNLL-U's `SpaceAfter`."""
    sentences = []
    for spans in sentence_spans(text, lang):
        joined = [end == start for (_, end), (start, _) in pairwise(spans)] + [False]
        tokens = [
            Token(text[start:end], misc="SpaceAfter=No" if touches else BLANK)
            for (start, end), touches in zip(spans, joined, strict=True)
        ]
        comment = "# text = " + " ".join(text[spans[0][0] : spans[-1][1]].split())
        sentences.append(Sentence(tuple(tokens), ((0, comment),)))
    return sentences


def sentence_spans(text: str, lang: str) -> Iterator[list[Span]]:
    """For each sentence, where its tokens start and end."""
    leading, trailing, keep_stop = language_of(lang).abbreviations
    for block in _blocks(text):
        words = [text[start:end] for start, end in block]
        sentence: list[Span] = []
        stopped = False
        for i, (word, span) in enumerate(zip(words, block, strict=True)):
            touches = bool(sentence) and sentence[-1][1] == span[0]
            if stopped and not (touches and (word in _CLOSERS or word[0] in _STOPS)):
                if not touches and _opens_sentence(words[i : i + 3]):
                    yield sentence
                    sentence = []
                stopped = False
            if word == "." and touches:
                before, after = to_latin(words[i - 1]), words[i + 1 : i + 4]
                is_last = not after or _opens_sentence(after)
                if _ORDINAL.fullmatch(before):
                    is_date = after and after[0].isdigit()
                    inside = not is_last or is_date or (len(sentence) == 1 and bool(after))
                    inside = inside or (len(before) < _LONGEST_DAY_OR_RANK and bool(after))
                else:
                    is_initial = len(before) == 1 and before.isupper()
                    inside = bool(after) and (is_initial or before.lower() in leading)
                    inside = inside or (not is_last and before.lower() in trailing)
                if inside:
                    sentence.append((sentence.pop()[0], span[1]) if keep_stop else span)
                    continue
            sentence.append(span)
            stopped = stopped or word[0] in _STOPS
        yield sentence


def _opens_sentence(words: list[str]) -> bool:
    if words[0] in ",;:":
        return False
    first = next((word for word in words if word[0].isalnum()), "")
    return bool(first) and not first[0].islower()


def _blocks(text: str) -> Iterator[list[Span]]:
    """The tokens of each paragraph or heading. A line that was only wrapped ends neither."""
    lines = text.splitlines(keepends=True)
    short = _SHORT_LINE * max(map(len, lines), default=0)
    block: list[Span] = []
    start = previous_length = 0
    for line in lines:
        tokens = [match.span() for match in _TOKEN.finditer(text, start, start + len(line))]
        if block and (not tokens or (previous_length < short and not text[tokens[0][0]].islower())):
            yield block
            block = []
        block += tokens
        start, previous_length = start + len(line), len(line)
    if block:
        yield block
