"""Validate, repair, convert, merge, publish and score lexica in LMF."""

__version__ = "0.1.0"
