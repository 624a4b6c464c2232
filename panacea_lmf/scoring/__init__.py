"""Scores the output of systems against gold data. Every scorer returns an `Evaluation`."""

from panacea_lmf.scoring.results import Evaluation, SystemResult
from panacea_lmf.scoring.senseval import score_senseval

__all__ = ["Evaluation", "SystemResult", "score_senseval"]
