"""Plotly figures, as plain dicts: checking them through Plotly costs more than solving the boat."""
