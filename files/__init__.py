"""Reading and writing users' files: scripts, encodings, tables, write-then-rename."""
