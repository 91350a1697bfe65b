"""How a grammar is written down: transforms, paradigms, tags, lexicon entries, stemming rules."""
