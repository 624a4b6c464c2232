"""Chooses the reader and the writer of a conversion; JSON Lines; class scores and labels."""
