"""One HTML page about a lexicon."""
