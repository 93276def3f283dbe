"""Finding a hull in a table of offsets or a surface mesh."""
