"""Learning from untagged words: lemmas, paradigms, frequencies and rules for guessing."""
