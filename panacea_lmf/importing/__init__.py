"""Reads tables, and what acquisition tools write, as the nodes of a lexicon."""
