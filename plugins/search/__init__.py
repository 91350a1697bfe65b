"""Searching a cluster's index."""
