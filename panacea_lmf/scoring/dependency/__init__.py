"""Scores dependency parses."""
