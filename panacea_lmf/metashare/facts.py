"""The facts of a description, under the name by which the report page imports them."""

from panacea_lmf.description.facts import Fact as Fact, Facts as Facts
