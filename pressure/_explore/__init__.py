"""The explorer: a local page, on Dash, that calls the library and draws what it returns."""
