"""A case: named settings from flags or a file, the crafts that they describe, and its answer."""
