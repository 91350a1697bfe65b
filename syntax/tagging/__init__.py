"""Choosing each word's lemma and tag in its sentence."""
