"""Matplotlib pictures, and the report that holds them."""
