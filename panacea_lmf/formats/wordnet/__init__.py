"""Writes a lexicon as WN-LMF."""
