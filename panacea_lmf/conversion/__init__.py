"""Converts lexica to and from JSON and tables, and classes between scores and labels."""
