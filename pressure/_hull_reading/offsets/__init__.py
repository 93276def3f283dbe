"""The steps of reading a table of offsets, plain or as a builder writes it."""
