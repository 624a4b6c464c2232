"""Writes records and the folder of a package."""
