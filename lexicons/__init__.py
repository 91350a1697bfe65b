"""What users do with lexicons: look up, import, export, learn, and restore diacritics."""
