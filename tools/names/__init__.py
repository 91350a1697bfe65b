"""The generated names, from published gazetteers."""
