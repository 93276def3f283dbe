"""The library's entry points, one task a file."""
