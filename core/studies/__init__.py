"""The experiments behind `anyangle study`, which compare configurations over many maps.

`study.py` defines a study, `catalog.py` lists the built-in ones, `runner.py` runs them, and
`pairing.py` summarises the results.
"""
