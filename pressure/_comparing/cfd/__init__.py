"""Pressures from CFD: which array they are, and how their points lie on the prism."""
