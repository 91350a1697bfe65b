"""How an index folder is stored, on Whoosh: commits, segments, works and language data."""
