"""A lexicon as OntoLex-Lemon, in Turtle."""
