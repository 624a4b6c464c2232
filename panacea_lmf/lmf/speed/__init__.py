"""Code that exists only for speed. It relies on the fact that most entries of a lexicon have the same markup."""
