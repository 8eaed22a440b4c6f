PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check
SOURCES := pyproject.toml setup.py bundle/join.py $(shell find core maps checker tui -type f -not -name '*.pyc')
BENCH_EXTRAS := dev,bench
# Links named anyangle/*. First on the path, they run the checkout interpreted.
STAGE := build/stage
WHEEL := build/wheel
# The other tests are of code that is never compiled, and so would only run twice.
NEAR_THE_CORE := tests/core tests/compatibility $(addprefix tests/tui/test_,every_algorithm.py fog.py own_code.py worlds.py)

.PHONY: run test test-interpreted coverage lint check bench screens bundle wheel editor clean
.NOTPARALLEL:

run: $(VENV)/installed
	@$(BIN)/anyangle $(ARGS)

test: $(VENV)/with-dev $(VENV)/installed
	$(BIN)/pytest -q -n 2 $(ARGS)

test-interpreted: $(VENV)/with-dev $(STAGE)
	PYTHONPATH=$(abspath $(STAGE)) $(BIN)/pytest -q -n 2 $(or $(ARGS),$(NEAR_THE_CORE))

# Coverage cannot see into compiled code, so this runs the checkout interpreted.
coverage: $(VENV)/with-dev $(STAGE)
	PYTHONPATH=$(abspath $(STAGE)) $(BIN)/pytest -q -n 2 --cov --cov-report=term --cov-report=html $(ARGS)

lint: $(VENV)/with-dev $(STAGE)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p anyangle
	$(BIN)/mypy bundle
	PYTHONPATH=$(STAGE) $(BIN)/lint-imports --no-cache

check: lint test test-interpreted

bench: $(VENV)/with-bench $(VENV)/installed
	$(BIN)/python -m tests.benchmarks $(ARGS)

screens: $(VENV)/with-dev $(VENV)/installed
	$(BIN)/python -m tests.screens $(ARGS)

bundle: | $(BIN)/python
	$(PIP) install --quiet shiv
	@$(forget_old_files)
	mkdir -p build dist
	sed "s/BUILT_FOR/$$($(BIN)/python -c 'import sysconfig as s; print(s.get_config_var("SOABI"))')/" \
		bundle/preamble.py > build/preamble.py
	$(BIN)/shiv --console-script anyangle --python '/usr/bin/env python3' \
		--preamble build/preamble.py --output-file dist/anyangle.pyz .

# The wheel is built from the source archive, so no file of an earlier build can get into it.
# It reaches dist/ only once it has installed with no compiler on the path and run compiled.
wheel:
	rm -rf $(WHEEL)
	$(PYTHON) -m venv $(WHEEL)/tools
	$(WHEEL)/tools/bin/pip --disable-pip-version-check install --quiet auditwheel build patchelf
	$(WHEEL)/tools/bin/python -m build --outdir $(WHEEL)/built > $(WHEEL)/build.log
	@$(PYTHON) -m zipfile --list $(WHEEL)/built/*.whl | grep '\.so ' > /dev/null || \
		{ echo "The core did not compile. It needs a C compiler and Python's headers." >&2; exit 1; }
	PATH="$(abspath $(WHEEL))/tools/bin:$$PATH" \
		auditwheel repair --wheel-dir $(WHEEL)/repaired $(WHEEL)/built/*.whl
	$(PYTHON) -m venv $(WHEEL)/trial
	CC=/bin/false PATH="$(abspath $(WHEEL))/trial/bin" \
		pip --disable-pip-version-check install --quiet --no-compile --only-binary :all: $(WHEEL)/repaired/*.whl
	$(WHEEL)/trial/bin/python -I bundle/check_compiled.py
	mkdir -p dist
	cp -v $(WHEEL)/repaired/*.whl dist/

# Editors find anyangle.* through the stage, and so open the checkout and not the installed copy.
# pyrightconfig.json points Pyright at it. Jedi takes only absolute paths, so its file is made here.
editor: $(STAGE) .jedi/project.json

clean:
	rm -rf build dist .jedi *.egg-info $(VENV)

# Setuptools would ship a file that an earlier build copied, even if it has since been deleted.
forget_old_files = find build/lib.* -type f -not -name '*.so' -delete 2>/dev/null || true

define install
	@echo "Installing anyangle and compiling its core. The first time takes a minute or two."
	@$(forget_old_files)
	$(PIP) install $(1)
	@touch $@ $(VENV)/installed
endef

$(BIN)/python: | editor
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: $(SOURCES) | $(BIN)/python
	$(call install,.)

$(VENV)/with-dev: pyproject.toml | $(BIN)/python
	$(call install,--quiet '.[dev]')

$(VENV)/with-bench: pyproject.toml | $(BIN)/python
	$(call install,--quiet '.[$(BENCH_EXTRAS)]')

$(STAGE):
	mkdir -p $@/anyangle
	touch $@/anyangle/__init__.py
	for folder in core maps checker tui; do ln -s ../../../$$folder $@/anyangle/$$folder; done

.jedi/project.json:
	mkdir -p $(@D)
	echo '[1, {"path": "$(CURDIR)", "added_sys_path": ["$(CURDIR)/$(STAGE)"]}]' > $@
