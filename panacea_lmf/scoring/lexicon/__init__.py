"""Scores acquired lexica against a gold one."""
