"""Pressure on meshes: our own of the wetted bottom, and the faces of the user's."""
