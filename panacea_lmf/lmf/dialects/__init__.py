"""Reads other dialects of LMF as revision 16."""
