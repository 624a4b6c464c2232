"""What a lexicon says (language, domain, source and identity), and how it is read and changed."""
