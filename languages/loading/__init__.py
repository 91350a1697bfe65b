"""Compiling a language's text sources, with users' files on top, and caching the result."""
