"""Word families: derivation patterns, choosing links by them, and looking up family keys."""
