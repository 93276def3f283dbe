"""Heave and pitch in time (docs/waves-model.md).

Lengths are in beams, masses in ρ b³ and times in √(b/g). So a speed is C_V, an acceleration is in
g, and a pressure is over ρ g b.
"""
