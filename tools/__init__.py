"""Regenerating the shipped word lists. Runs from a checkout, and is not installed."""
