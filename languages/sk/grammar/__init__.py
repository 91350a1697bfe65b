"""Inflection and word formation in Slovak."""
