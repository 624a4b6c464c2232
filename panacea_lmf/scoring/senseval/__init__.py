"""Scores word sense answers."""
