"""Reads the files that acquisition tools write, as rows of a table."""
