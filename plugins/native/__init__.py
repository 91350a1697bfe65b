"""The Java plugin: its tables, its zip and its index settings."""
