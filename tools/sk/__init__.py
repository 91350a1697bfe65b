"""The Slovak lexicon, from published word lists."""
