"""Bari and Matveev's linear potential flow, the one method with a wetted shape of its own."""
