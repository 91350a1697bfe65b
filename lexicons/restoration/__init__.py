"""Putting diacritics back: covjek becomes čovjek."""
