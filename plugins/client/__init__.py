"""Talking to a cluster, and what its indexes hold."""
