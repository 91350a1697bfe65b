"""From a word to its lemmas: the compiled lexicon, the guesser, and choosing between them."""
