"""Typed records of the three PANACEA formats, each with its reader and writer."""
