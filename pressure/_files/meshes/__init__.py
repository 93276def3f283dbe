"""Surface meshes, a file for each family of formats. `surface.read_surface` reads them all."""
