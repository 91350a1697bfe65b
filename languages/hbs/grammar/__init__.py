"""Inflection and word formation in Croatian and Serbian."""
