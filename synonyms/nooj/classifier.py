"""Induces a NooJ rule from a toponym and its derivatives; toponyms with one rule form a class.

The method is Utvić's (2008). NooJ cannot express sound changes, so Pariz and Split fall into two
classes though both take -janin; `suffix_class` says what is left once those are factored out.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from tvorba.files.aurora import check_script, convert, detect_script, letters
from tvorba.files.errors import InputError
from tvorba.files.scripts import fold
from tvorba.files.tables import header_key
from tvorba.languages.loading.user_files import read_table
from tvorba.languages.naming import NameGrammar
from tvorba.languages.registry import SHIPPED

from .dictionaries import Alternative, Entry, format_entry, format_rule
from .operators import literal, run

MAX_WORD_LENGTH = 200
_HEADINGS = ("name", "toponym", "toponim", "naziv", "nazov")
# Fewer shared letters than this are chance.
_SHORTEST_SHARED = 2
_LONGEST_CUT = 4
_LONGEST_LINK = 2

Rule = tuple[Alternative, ...]


class Toponym(NamedTuple):
    name: str
    derivatives: tuple[str, ...]

    def converted(self, source: str, target: str) -> "Toponym":
        name, *derivatives = (convert(w, source, target) for w in (self.name, *self.derivatives))
        return Toponym(name, tuple(derivatives))


class _Analysis(NamedTuple):
    """`commands` leave one word: `start`, then `head`, of which the derivative keeps `shared`."""

    commands: str
    start: str
    head: str
    shared: int


def read_toponyms(path: Path, lang: str = "sr") -> tuple[list[Toponym], str]:
    """A table of toponyms, each followed by its derivatives, and the script that it is in."""
    toponyms: list[Toponym] = []
    for line, cells in read_table(path, lang):
        name, *derivatives = (" ".join(cell.split()) for cell in cells)
        is_title = not toponyms and not any(derivatives)
        if is_title or name.startswith("#") or header_key(name) in _HEADINGS:
            continue
        if not name or not any(derivatives):
            raise InputError(f"{path}, line {line}: expected a toponym, then its derivatives")
        if max(map(len, cells)) > MAX_WORD_LENGTH:
            raise InputError(f"{path}, line {line}: a cell is over {MAX_WORD_LENGTH} characters")
        toponyms.append(Toponym(name, tuple(filter(None, derivatives))))
    if not toponyms:
        raise InputError(f"{path}: no row holds a toponym and its derivatives")
    return toponyms, detect_script(" ".join(w for t in toponyms for w in (t.name, *t.derivatives)))


def _shared(one: str, other: str, script: str) -> int:
    """The length in characters of the letters that both words start with, in any case."""
    length = 0
    for mine, theirs in zip(letters(one, script), letters(other, script), strict=False):
        if mine.lower() != theirs.lower():
            break
        length += len(mine)
    return length


def _delete(count: int) -> str:
    return "" if not count else "<B>" if count == 1 else f"<B{count}>"


def _analyse(name: str, derivative: str, script: str) -> _Analysis:
    """Which of the name's words the derivative comes from: the first, the last or both."""
    words = name.split(" ")
    first, last = words[0], words[-1]
    if len(words) == 1:
        return _Analysis("", "", name, _shared(name, derivative, script))
    from_first, from_last = (_shared(word, derivative, script) for word in (first, last))
    if len(words) == 2 and from_first >= min(_SHORTEST_SHARED, len(first)):
        # The second word is looked for near where the first stops agreeing: Crn-o-gor-ac.
        starts = range(max(from_first - 1, 1), from_first + _LONGEST_LINK + 1)
        at = max(starts, key=lambda start: _shared(last, derivative[start:], script))
        shared = _shared(last, derivative[at:], script)
        if shared >= _SHORTEST_SHARED:
            kept = min(from_first, at)
            recased = "<R><C>" if last[0] != derivative[at] else ""
            commands = f"<P>{_delete(len(first) - kept)}{literal(derivative[kept:at])}<S>{recased}"
            return _Analysis(f"{commands}<RW>", derivative[:at], last, shared)
    if from_first > from_last:
        return _Analysis("<PW><SW>", "", first, from_first)
    return _Analysis("<LW><BW><RW>", "", last, from_last)


def induce(toponym: Toponym, script: str = "latin") -> Rule:
    """One alternative for each derivative, in their order."""
    name = toponym.name
    analyses = [_analyse(name, derivative, script) for derivative in toponym.derivatives]
    rule = []
    for derivative, (commands, start, head, _) in zip(toponym.derivatives, analyses, strict=True):
        # All the derivatives of one word are cut at their longest common prefix.
        shared = min(other.shared for other in analyses if other.head == head)
        commands += _delete(len(head) - shared) + literal(derivative[len(start) + shared :])
        if " " not in derivative and run(commands, name)[:1] != derivative[0]:
            commands += "<LW><R><C>"
        if run(commands, name) != derivative:
            commands = "<BW>" + literal(derivative)
        rule.append(Alternative(commands or "<E>", _category(derivative, script)))
    return tuple(rule)


def _category(derivative: str, script: str) -> str:
    word = convert(derivative, script, "latin")
    grammars = filter(None, (language.name_grammar for language in SHIPPED))
    possessive = any(word.endswith(grammar.possessive_endings) for grammar in grammars)
    return "A" if word[0].islower() else "A+Pos" if possessive else "N+Hum+Inh"


def classify(toponyms: Iterable[Toponym], script: str = "latin") -> dict[Rule, list[Toponym]]:
    """The classes, largest first."""
    classes = defaultdict(list)
    for toponym in toponyms:
        classes[induce(toponym, check_script(script))].append(toponym)
    return dict(sorted(classes.items(), key=lambda item: -len(item[1])))


def to_nooj(classes: dict[Rule, list[Toponym]], rule_file: str) -> tuple[str, str]:
    """The text of a rule file, and of a dictionary that uses it.

    A class's derivatives inflect differently, and NooJ gives a rule only one inflection. So the
    entries name none, and generate the derivatives' lemmas.
    """
    rules, derivations = [], defaultdict(list)
    for number, (rule, toponyms) in enumerate(classes.items(), 1):
        rules += [f"# {len(toponyms)}, such as {toponyms[0].name}", format_rule(f"D{number}", rule)]
        for name in dict.fromkeys(toponym.name for toponym in toponyms):
            derivations[name].append(f"DRV=D{number}")
    entries = [Entry(name, "N", (*drv, "NProp", "Top")) for name, drv in derivations.items()]
    lines = [f"#use {rule_file}", *sorted(map(format_entry, entries))]
    return "\n".join(rules) + "\n", "\n".join(lines) + "\n"


def suffix_class(toponym: Toponym, grammar: NameGrammar) -> tuple[str, ...]:
    """The suffixes of a Latin row, without the sound changes: -ski and -janin for Pariz."""
    words = [word.lower() for word in toponym.derivatives]
    labels = []
    for at, word in enumerate(words):
        if any(word in _regular_from(earlier, grammar) for earlier in words[:at]):
            labels.append("regular")
        else:
            commands, start, head, _ = _analyse(toponym.name, word, "latin")
            base = "both" if start else commands
            labels.append(base + _suffix(head.lower(), word[len(start) :], grammar))
    return tuple(labels)


def _regular_from(word: str, grammar: NameGrammar) -> Iterator[str]:
    """What follows from an ethnic by rule: its feminine, its possessive and its own ktetic."""
    yield word
    if len(word) > _SHORTEST_SHARED and word.isalpha():
        yield from grammar.feminines(word)
        yield from grammar.ethnic(word).forms()


def _suffix(word: str, derivative: str, grammar: NameGrammar) -> str:
    # Dropping a final or a fleeting vowel is a matter of sound, like the rest.
    stems = [word[: len(fold(word).rstrip("aeiouy"))] or word, word]
    stems += [genitive[:-1] for genitive in grammar.genitives(word, False) if len(genitive) > 1]
    suffixes = _suffixes(grammar)
    for cut in range(min(_LONGEST_CUT, len(stems[0]) - 1) + 1):
        for stem in stems if not cut else [stems[0][:-cut]]:
            for suffix in suffixes:
                if grammar.attach(stem, suffix) == derivative:
                    return f"{_delete(cut)}-{suffix}"
    shared = _shared(stems[0], derivative, "latin")
    return f"{_delete(len(stems[0]) - shared)}{derivative[shared:]}"


def _suffixes(grammar: NameGrammar) -> Sequence[str]:
    listed = (suffix for _, *lists in grammar.patterns for suffix in " ".join(lists).split())
    return list(dict.fromkeys(suffix.lstrip("0") for suffix in listed))
