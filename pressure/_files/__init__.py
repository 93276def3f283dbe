"""Decoding and writing text, tables and meshes. Nothing here knows a boat."""
