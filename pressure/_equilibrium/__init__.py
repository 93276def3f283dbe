"""The balance of forces and moments, for any lift model."""
