"""Word experts: sense taggers that are short, readable lists of transformation rules.

After Lager and Zinovjeva, "Sense and Deduction", SENSEVAL-2 workshop, 2001.
"""

from panacea_lmf.wsd.compiling import compile_model
from panacea_lmf.wsd.model import Model, read_model
from panacea_lmf.wsd.tagging import Answer, Tagging, tag, tag_words
from panacea_lmf.wsd.training import train

__all__ = ["Answer", "Model", "Tagging", "compile_model", "read_model", "tag", "tag_words", "train"]
