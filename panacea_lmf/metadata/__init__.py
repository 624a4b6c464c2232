"""Describes a resource once, and writes that description as a record for each catalogue."""
