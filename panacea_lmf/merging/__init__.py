"""Merges and compares lexica. The steps are `read`, `match`, `intersect`, `resolve`, `combine` and `write`."""
