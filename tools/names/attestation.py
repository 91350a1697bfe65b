"""Checks predicted words against published word lists."""

from collections.abc import Iterable

from tvorba.files.scripts import fold, to_latin
from tvorba.languages.naming import NameGrammar, words_of
from tvorba.morphology.formats.hunspell import Hunspell
from tvorba.synonyms.pivots import Derivative, Name

from ..sources import Sources

# A word that is this frequent is not the derivative of a village.
_TOO_FREQUENT = 2e-6
_SHORTEST_ETHNIC = 5
_ETHNIC_SUFFIXES = ("anin", "ac", "an", "ec")


class WordLists:
    """What the spelling dictionaries of one language hold."""

    def __init__(self, sources: Sources, lang: str, grammar: NameGrammar) -> None:
        self.grammar = grammar
        self.frequencies = sources.frequencies("sk" if lang == "sk" else "sh")
        self.capitalized: set[str] = set()
        self.proper_forms: set[str] = set()
        self.common_forms: set[str] = set()
        self.uncased: set[str] = set()
        if lang == "sk":
            self._add(sources.debian_hunspell("hunspell-sk", "sk_SK"))
        else:
            self._add(sources.debian_hunspell("hunspell-hr", "hr_HR"))
            self._add(sources.debian_hunspell("hunspell-sr", "sr_Latn_RS"))
            self.uncased = {w.text.lower() for w in sources.fastspell("hbs_Lat_HBS").headwords()}
        self._folded_common = set(map(fold, self.common_forms))

    def _add(self, dictionary: Hunspell) -> None:
        for word in dictionary.headwords():
            forms = [spelling.text for spelling in dictionary.spellings(word)]
            if word.text[0].islower():
                self.common_forms.update(forms)
            elif not word.text.isupper():
                self.capitalized.add(word.text)
                self.proper_forms.update(map(str.lower, forms))

    def has(self, form: str) -> bool:
        return form in self.proper_forms or form in self.common_forms or form in self.uncased

    def is_common(self, form: str) -> bool:
        """Whether a lower-case form could be a common word, with or without its diacritics."""
        return fold(form) in self._folded_common

    def attests(self, derivative: Derivative) -> bool:
        word = derivative.text.lower()
        if derivative.kind == "ktetic":
            return self.has(word)
        if word in self.common_forms and word not in self.proper_forms:
            return False
        regular = word.endswith(_ETHNIC_SUFFIXES) or self.grammar.is_feminine(word)
        return regular and len(word) >= _SHORTEST_ETHNIC and self.has(word)

    def is_everyday(self, derivative: Derivative) -> bool:
        """Whether the word is too frequent, or too plainly a common noun, to be a derivative."""
        word = derivative.text.lower()
        if (
            derivative.kind == "ethnic"
            and word in self.common_forms
            and word not in self.proper_forms
        ):
            return True
        forms = self.grammar.ktetic(word).forms() if derivative.kind == "ktetic" else [word]
        return sum(self.frequencies.get(form, 0.0) for form in forms) > _TOO_FREQUENT

    def with_genitive(self, name: Name, kind: str) -> Name:
        """The name with those of its guessed genitives that the lists have, if they have any."""
        words = words_of(name.text.lower())
        if name.genitives or len(words) > 1 or name.text.isupper():
            return name
        guesses = self.grammar.genitives(words[0], kind == "person")
        known = [g for g in guesses if g in self.proper_forms] or list(filter(self.has, guesses))
        if not known or len(known) == len(guesses):
            return name
        return name._replace(genitives=tuple(map(str.capitalize, known)))

    def known_spellings(self, spellings: Iterable[str]) -> list[str]:
        """Those of a town's names in all languages that this language's dictionaries have."""
        latin = dict.fromkeys(map(to_latin, spellings))
        return [s for s in latin if s in self.capitalized and s.lower() not in self.common_forms]
