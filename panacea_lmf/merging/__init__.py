"""Merges and compares lexica. `matching` says what is the same thing; `merge` and `diff` act on that."""
