"""Spelling out every form of a query, for an engine that has no morphology."""
