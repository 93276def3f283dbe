"""Whole jobs: a file or a case goes in, and the studies answer it."""
