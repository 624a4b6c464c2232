"""A lexicon as OntoLex-Lemon, in Turtle."""

from panacea_lmf.formats.ontolex.export import write_turtle
from panacea_lmf.formats.ontolex.turtle import checked_base

__all__ = ["checked_base", "write_turtle"]
