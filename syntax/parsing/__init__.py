"""Dependency parsers: transition-based, graph-based, and their combinations."""
