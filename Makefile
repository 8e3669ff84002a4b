PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
LOCK := uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate

.PHONY: demo run install test lint soak bench catalogues weights lock

demo: install
	$(BIN)/giro demo

run: install
	$(BIN)/giro run

install: $(VENV)/main.installed

# Tests start many processes. Where Python writes no bytecode, each would compile the source.
test: lint
	$(BIN)/python -m compileall -q bot cities solver storage
	$(BIN)/pytest -n 2 --dist worksteal

lint: $(VENV)/dev.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

soak: $(VENV)/dev.installed
	$(BIN)/pytest -m soak --timeout 0

bench: $(VENV)/dev.installed $(VENV)/bench.installed
	$(BIN)/python -m benchmarks $(ONLY)

catalogues: install
	$(BIN)/python -m bot.locale $(NEW)

weights: $(VENV)/dev.installed $(VENV)/bench.installed
	$(BIN)/python -m benchmarks.lines.learning

# Needs uv. The three files agree on every version, as each is held to the one before.
lock:
	$(LOCK) pyproject.toml -o requirements/main.txt
	$(LOCK) --group dev -c requirements/main.txt -o requirements/dev.txt
	$(LOCK) --group bench -c requirements/main.txt -c requirements/dev.txt -o requirements/bench.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "giro needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/main.installed: requirements/main.txt pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --requirement requirements/main.txt
	$(BIN)/pip install --quiet --no-deps --editable .
	$(BIN)/giro compile
	@touch $@

$(VENV)/%.installed: requirements/%.txt $(VENV)/main.installed
	$(BIN)/pip install --quiet --requirement $<
	@touch $@
