"""Runs another program on test maps and shrinks its failures, for `anyangle test`.

Start at `report.run_tests`. It runs a `Program` on each `MapUnderTest`, parses each output into
a `ProgramRun`, and judges the runs together in a `ProgramReport`.
"""
