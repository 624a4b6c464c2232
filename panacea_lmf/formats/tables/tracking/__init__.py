"""Finds the rows of an exported table again, in a lexicon that may have changed since the export."""
