"""Marking submissions, in several processes. Whatever one does, the rest are marked."""

from __future__ import annotations

import gc
import os
import re
import signal
from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.grading.files import Task, in_words, unreadable
from anyangle.checker.grading.reports import Submission, worst
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.solving.query import Query
from anyangle.maps.collection import entries_of
from anyangle.maps.loading import first_of, loaders_in

if TYPE_CHECKING:
    from anyangle.checker.judging.cases import Case
    from anyangle.core.options import Options
    from anyangle.maps.formats.source import ReadOptions

MOST_JOBS = 4
"""Unless more are asked for: a teaching machine is shared."""
PARTICULARS = re.compile(r"""\(likewise .*|'.*'|".*"|\b[A-Z]?\d[\d.,]*|[- ]|s\b""")
Marked = tuple[Submission, list[str]]
"""With what is to be said about it on standard error."""


@dataclass(frozen=True)
class PendingSubmission:
    """A submission that is yet to be marked."""

    name: str
    folder: Path | None
    loose_files: Sequence[Path] = ()

    def files(self) -> list[Path]:
        paths = entries_of(self.folder) if self.folder else self.loose_files
        return [path for path in paths if os.path.isfile(path)]


def outputs_for(maps: Sequence[Path], files: Sequence[Path]) -> Iterator[list[Path]]:
    """For each map the files that are named as it, the likeliest first. Never the map itself."""
    by_name: dict[str, list[Path]] = {}
    for path in files:
        for key in {path.name.casefold(), path.stem.casefold()}:
            by_name.setdefault(key, []).append(path)
    names = {path.name.casefold() for path in maps}
    for path in maps:
        name, stem = path.name.casefold(), path.stem.casefold()
        by_stem = [each for each in by_name.get(stem, []) if each.name.casefold() not in names]
        found = dict.fromkeys([*by_name.get(name, []), *by_stem])
        yield [each for each in found if not each.samefile(path)]


@dataclass
class Grader:
    task: Task
    options: Options
    reading: ReadOptions
    maps: list[Path] = field(default_factory=list)
    _queries: dict[Path, Query] = field(default_factory=dict)

    def query(self, path: Path) -> Query:
        if path not in self._queries:
            problem = first_of(loaders_in(str(path), self.reading))
            self._queries[path] = Query(problem, self.options)
        return self._queries[path]

    def mark(self, entry: PendingSubmission) -> Marked:
        try:
            return self._mark(entry)
        except Exception as error:
            return self.failed(entry, in_words(error))

    def failed(self, entry: PendingSubmission, reason: str) -> Marked:
        runs = [{"map": path.name, "file": None, **unreadable(reason)} for path in self.maps]
        return Submission(entry.name, "unreadable", runs=runs, notes=[reason]), [reason]

    def _mark(self, entry: PendingSubmission) -> Marked:
        runs: list[dict[str, Any]] = []
        cases: dict[int, Case] = {}
        notices: list[tuple[str, str]] = []
        for path, files in zip(self.maps, outputs_for(self.maps, entry.files()), strict=True):
            runs.append(run := {"map": path.name, "file": str(files[0]) if files else None})
            try:
                file, cases[len(runs) - 1], said = self._read(path, files)
            except Exception as error:
                run.update(unreadable(in_words(error)))
                continue
            run.update(file=str(file), graph=self.query(path).graph)
            notices += [(file.name, notice) for notice in said]
        assessment = assess(list(cases.values()), self.task.expectations) if cases else None
        notes: list[tuple[str, str]] = []
        for at, judgement in zip(cases, assessment.judgements if assessment else (), strict=True):
            runs[at].update(judgement.to_json())
            notes += [(runs[at]["map"], note) for note in judgement.notes]
        told = [*(assessment.notices if assessment else ()), *gathered(notices, "file")]
        if unread := [run["reason"] for run in runs if run["verdict"] == "unreadable"]:
            more = f" (and {len(unread) - 1} more not read)" if unread[1:] else ""
            told.append(unread[0] + more)
        verdict = worst(run["verdict"] for run in runs)
        causes = [replace(c, map=Path(c.map).name) for c in assessment.causes] if assessment else []
        return Submission(entry.name, verdict, causes, runs, [*told, *gathered(notes, "run")]), told

    def _read(self, path: Path, files: Sequence[Path]) -> tuple[Path, Case, list[str]]:
        """Of several files, such as grid.out and grid.err, the first that can be read."""
        errors = []
        for file in files:
            try:
                case, notices = self.task.read(str(file), self.query(path))
            except InputError as error:
                errors.append(error)
                continue
            choice = (
                [f"chosen from {counted(len(files), 'file')} of that name"] if files[1:] else []
            )
            return file, case, [*choice, *notices]
        raise errors[0] if errors else InputError(f"there is no file for {path.name}")


def gathered(remarks: Iterable[tuple[str, str]], noun: str) -> list[str]:
    """Each remark comes with its place. Those that differ only in particulars are made once."""
    alike: dict[str, tuple[str, dict[str, None]]] = {}
    for place, remark in remarks:
        alike.setdefault(PARTICULARS.sub("", remark), (f"{place}: {remark}", {}))[1][place] = None
    return [
        f"{first} (likewise in {counted(len(places) - 1, f'more {noun}')})"
        if len(places) > 1
        else first
        for first, places in alike.values()
    ]


def default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MOST_JOBS)


def mark_all(
    marker: Grader, entries: Sequence[PendingSubmission], jobs: int
) -> Generator[Marked, None, None]:
    """In the order of the entries."""
    if min(jobs, len(entries)) == 1:
        yield from map(marker.mark, entries)
        return
    done = 0
    while done < len(entries):
        for marked in _until_a_process_dies(marker, entries[done:], jobs):
            done += 1
            yield marked
        if done < len(entries):  # It may have been another's process, so try this one alone.
            alone = list(_until_a_process_dies(marker, entries[done : done + 1], 1))
            reason = "its check was killed, perhaps for want of memory"
            yield alone[0] if alone else marker.failed(entries[done], reason)
            done += 1


def _until_a_process_dies(
    marker: Grader, entries: Sequence[PendingSubmission], jobs: int
) -> Iterator[Marked]:
    import multiprocessing
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    others = set(multiprocessing.active_children())
    context, blank = multiprocessing.get_context("spawn"), replace(marker, _queries={})
    pool = ProcessPoolExecutor(min(jobs, len(entries)), context, _begin_work, (blank,))
    try:
        # Not `map`: it cancels what is left, which a pool that is then broken cannot bear.
        for future in [pool.submit(_mark_in_worker, each) for each in entries]:
            yield future.result()
    except BrokenProcessPool:
        return
    except BaseException:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        raise
    finally:
        pool.shutdown()


_worker: Grader


def _begin_work(marker: Grader) -> None:
    import threading

    global _worker
    _worker = marker
    gc.set_threshold(100_000)  # Claims are many, and make no circles.
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent, which ends the pool.
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _mark_in_worker(entry: PendingSubmission) -> Marked:
    return _worker.mark(entry)
