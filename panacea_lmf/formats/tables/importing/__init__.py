"""Makes a lexicon from the rows of a table."""
