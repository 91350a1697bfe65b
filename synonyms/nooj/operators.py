"""NooJ's operators: edits of a word at a cursor, which starts at the word's end.

<E> does nothing. <B> deletes the character before the cursor, <S> the one after it; <D> doubles
and <C> changes the case of the one before it. <L> and <R> move by a character, <P> and <N> to the
end of the previous and the next word. A count repeats an operator, and W makes it act on the whole.
"""

import re

from tvorba.files.errors import InputError

MAX_LENGTH = 1000

_STEP = re.compile(r"<([EBSDLRCPN])(W|[1-9][0-9]{0,2})?>|\\(.)|([^<>\\])", re.DOTALL)
_SPECIAL = re.compile(r'[<>\\/+|();:#="\s]')


def literal(text: str) -> str:
    """Commands that type this text."""
    return _SPECIAL.sub(lambda match: "\\" + match[0], text)


def run(commands: str, word: str) -> str:
    """The word after the commands: <P><B>o<S><R><C><RW><B>ac turns Crna Gora into Crnogorac."""
    before, after, at = word, "", 0
    while at < len(commands):
        step = _STEP.match(commands, at)
        if step is None:
            raise InputError(f"unknown operator at {commands[at : at + 8]!r}")
        operator, argument, escaped, typed = step.groups()
        if operator is None:
            before += escaped or typed
        elif argument == "W":
            before, after = _on_whole(operator, before, after)
        else:
            for _ in range(int(argument or 1)):
                if not (after if operator in "SR" else before) and operator in "BSDLRC":
                    raise InputError(f"{step[0]} runs off the end of {word!r}")
                before, after = _once(operator, before, after)
        if len(before) + len(after) > MAX_LENGTH:
            raise InputError(f"the rule makes {word[:30]!r} over {MAX_LENGTH} characters long")
        at = step.end()
    return before + after


def _once(operator: str, before: str, after: str) -> tuple[str, str]:
    text = before + after
    match operator:
        case "B":
            return before[:-1], after
        case "S":
            return before, after[1:]
        case "D":
            return before + before[-1], after
        case "C":
            return before[:-1] + before[-1].swapcase(), after
        case "L":
            cursor = len(before) - 1
        case "R":
            cursor = len(before) + 1
        case "P":
            cursor = max(before.rfind(" "), 0)
        case "N":
            cursor = _word_end(text, _word_end(text, len(before)) + 1)
        case _:
            cursor = len(before)
    return text[:cursor], text[cursor:]


def _on_whole(operator: str, before: str, after: str) -> tuple[str, str]:
    text = before + after
    match operator:
        case "B":
            return "", after
        case "S":
            return before, ""
        case "L":
            cursor = before.rfind(" ") + 1
        case "R":
            cursor = _word_end(text, len(before))
        case "P":
            cursor = _word_end(text, 0)
        case "N":
            cursor = len(text)
        case _:
            raise InputError(f"<{operator}> does not take W")
    return text[:cursor], text[cursor:]


def _word_end(text: str, start: int) -> int:
    space = text.find(" ", start)
    return len(text) if space < 0 else space
