"""Scores the three tasks of Corpus Pattern Analysis (SemEval-2015 Task 15)."""
