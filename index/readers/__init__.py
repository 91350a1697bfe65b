"""Turns a library's files into documents."""

from .files import read_documents, read_file
from .finding import find_files
from .queries import read_queries

__all__ = ["find_files", "read_documents", "read_file", "read_queries"]
