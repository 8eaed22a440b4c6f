PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check
SOURCES := pyproject.toml setup.py $(shell find core maps tui -type f -not -name '*.pyc')
# Three links named anyangle/*. First on the path, they run the checkout interpreted.
STAGE := build/stage

.PHONY: run test check lint test-interpreted bench clean

run: $(VENV)/installed
	@$(BIN)/anyangle $(ARGS)

test: $(VENV)/installed $(VENV)/tools
	$(BIN)/pytest -q -n 2 $(ARGS)

test-interpreted: $(VENV)/installed $(VENV)/tools $(STAGE)
	PYTHONPATH=$(abspath $(STAGE)) $(BIN)/pytest -q -n 2 $(ARGS)

lint: $(VENV)/tools $(STAGE)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p anyangle
	PYTHONPATH=$(STAGE) $(BIN)/lint-imports --no-cache

check: lint test test-interpreted

bench: $(VENV)/installed $(VENV)/tools
	$(BIN)/python -m tests.benchmarks $(ARGS)

clean:
	rm -rf build dist *.egg-info $(VENV)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: $(SOURCES) | $(BIN)/python
	@echo "Installing anyangle and compiling its core. The first time takes a minute or two."
	@rm -rf build/lib.*/anyangle/maps build/lib.*/anyangle/tui
	$(PIP) install .
	@touch $@

$(VENV)/tools: pyproject.toml | $(VENV)/installed
	$(PIP) install --quiet '.[dev]'
	@touch $@

$(STAGE):
	mkdir -p $@/anyangle
	touch $@/anyangle/__init__.py
	for folder in core maps tui; do ln -s ../../../$$folder $@/anyangle/$$folder; done
