"""Chooses the compiler for a model."""

from typing import Literal

from panacea_lmf.arguments import checked
from panacea_lmf.errors import UsageError
from panacea_lmf.wording import quoted
from panacea_lmf.wsd.committee import Combine, check_combine
from panacea_lmf.wsd.logic import logic_text
from panacea_lmf.wsd.model import ModelSource, as_model, committees, is_weighted
from panacea_lmf.wsd.prolog import prolog_text


@checked
def compile_model(
    model: ModelSource, *, to: Literal["prolog", "logic"] = "prolog", combine: Combine | None = None
) -> str:
    """Return a model as a Prolog program, or as first-order axioms.

    Args:
        model: A `Model`.
        to: The language to write. The default is `prolog`.
        combine: How the experts of a committee decide: `vote`, the default for Prolog, or `union`. Axioms can state
            only the union.
    """
    check_combine(combine or "vote")
    if to == "prolog":
        return prolog_text(committees(as_model(model)), combine or "vote")
    if to != "logic":
        raise UsageError(f"cannot compile to {quoted(to)}", remedy="Use prolog or logic.")
    if combine == "vote":
        raise UsageError("the axioms cannot count votes", remedy="Leave out --combine, or compile to prolog.")
    model = as_model(model)
    if is_weighted(model):
        raise UsageError("the axioms cannot add up weights", remedy="Compile to prolog, or train without --boost.")
    return logic_text(committees(model))
