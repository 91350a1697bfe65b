"""Searching an index folder: hits, snippets, facets and suggestions."""
