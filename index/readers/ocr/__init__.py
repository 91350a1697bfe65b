"""The text that OCR found on scanned pages, and METS, which binds pages into a work."""
