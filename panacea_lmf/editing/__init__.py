"""Correcting a lexicon from its tables, and cutting it to size."""
