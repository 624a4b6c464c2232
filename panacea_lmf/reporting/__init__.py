"""Shows what a lexicon holds: `stats` and the report page."""
