"""Lexica as rows: out to a table, and in from one."""
