"""Pressure on a wetted surface, and the one integral that turns any such field into forces."""
