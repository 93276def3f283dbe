"""Named settings, from flags or a case file, and the crafts that they describe."""
