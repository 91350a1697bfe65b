"""The Croatian and Serbian lexicon, from published word lists."""
