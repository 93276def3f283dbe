"""Result tables and their range flags."""
