"""Lift models: each turns an attitude into forces on the bottom."""
