"""Checks a lexicon in four layers, in one pass: xml, dtd, metadata and content."""
