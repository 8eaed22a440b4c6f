"""Grades submissions in several processes, and carries on if one of them is killed."""

from __future__ import annotations

import gc
import os
import signal
from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace

from anyangle.checker.grading.grader import Grader
from anyangle.checker.grading.grades import GradedSubmission
from anyangle.checker.grading.submissions import Submission

MAX_DEFAULT_JOBS = 4
"""The default number of processes is capped, because a teaching machine is shared."""


def default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MAX_DEFAULT_JOBS)


def grade_all(
    grader: Grader, submissions: Sequence[Submission], jobs: int
) -> Generator[GradedSubmission, None, None]:
    """Yield the result for each submission, in order."""
    if min(jobs, len(submissions)) == 1:
        yield from map(grader.grade, submissions)
        return
    done = 0
    while done < len(submissions):
        for graded in _grade_until_pool_breaks(grader, submissions[done:], jobs):
            done += 1
            yield graded
        if done < len(submissions):
            # The dead process may have been grading another submission, so retry this one alone.
            alone = list(_grade_until_pool_breaks(grader, submissions[done : done + 1], 1))
            reason = "its check was killed, perhaps because it ran out of memory"
            yield alone[0] if alone else grader.grade_as_unreadable(submissions[done], reason)
            done += 1


def _grade_until_pool_breaks(
    grader: Grader, submissions: Sequence[Submission], jobs: int
) -> Iterator[GradedSubmission]:
    import multiprocessing
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    others = set(multiprocessing.active_children())
    context, uncached = multiprocessing.get_context("spawn"), replace(grader, _queries={})
    pool = ProcessPoolExecutor(min(jobs, len(submissions)), context, _start_worker, (uncached,))
    try:
        # `pool.map` would cancel the remaining futures, which fails if the pool then breaks.
        for future in [pool.submit(_grade_in_worker, each) for each in submissions]:
            yield future.result()
    except BrokenProcessPool:
        return
    except BaseException:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        raise
    finally:
        pool.shutdown()


_worker_grader: Grader


def _start_worker(grader: Grader) -> None:
    import threading

    global _worker_grader
    _worker_grader = grader
    gc.set_threshold(100_000)  # Parsing creates many objects, but no reference cycles.
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent handles Ctrl+C and ends the pool.
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _grade_in_worker(submission: Submission) -> GradedSubmission:
    return _worker_grader.grade(submission)
