"""Name the bugs of another program's agent, from its moves, its searches or its results file."""

from anyangle.checker.diagnosis.walks.assessment import assess_walks, require_checkable_agent
from anyangle.checker.diagnosis.walks.results_file import judge_results

__all__ = ["assess_walks", "judge_results", "require_checkable_agent"]
