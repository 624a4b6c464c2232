"""Putting the edits of a table into its lexicon: `apply`."""
