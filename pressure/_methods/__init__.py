"""The methods that a user names, each with what it can do."""
