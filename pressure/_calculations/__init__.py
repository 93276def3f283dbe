"""The questions that can be asked with numbers alone: lift, balance, searches and scaling."""
