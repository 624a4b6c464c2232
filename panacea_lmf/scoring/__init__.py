"""Scores the output of systems against gold data. Every scorer returns an `Evaluation`."""

from panacea_lmf.arguments import checked
from panacea_lmf.scoring.cpa.cluster import score_cpa_cluster
from panacea_lmf.scoring.cpa.parse import score_cpa_parse
from panacea_lmf.scoring.cpa.pattern import score_cpa_pattern
from panacea_lmf.scoring.dependency.score import score_dependency
from panacea_lmf.scoring.lexicon.score import score_lexicon as _score_lexicon
from panacea_lmf.scoring.results import Evaluation, SystemResult
from panacea_lmf.scoring.senseval.score import score_senseval

score_lexicon = checked(_score_lexicon)

__all__ = [
    "Evaluation",
    "SystemResult",
    "score_cpa_cluster",
    "score_cpa_parse",
    "score_cpa_pattern",
    "score_dependency",
    "score_lexicon",
    "score_senseval",
]
