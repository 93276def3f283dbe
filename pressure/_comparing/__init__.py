"""Methods scored against measurements and simulations."""
