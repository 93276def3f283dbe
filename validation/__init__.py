"""Measured data, the scores of every method on it, and the benchmark."""
