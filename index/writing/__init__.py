"""Making an index folder and keeping it up to date."""
