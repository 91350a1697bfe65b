"""From a text to its terms. Imports no search engine."""
