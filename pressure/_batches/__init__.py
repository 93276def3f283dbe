"""Tables answered row by row: boats for `batch`, and tank runs for `extrapolate`."""
