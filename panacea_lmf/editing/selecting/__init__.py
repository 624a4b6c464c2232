"""Cutting a lexicon to size: `select`."""
