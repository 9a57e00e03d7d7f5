"""The algorithms in plain floats, one module each, with the cases worked for them."""
