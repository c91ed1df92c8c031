PYTHON ?= $(shell command -v python3.11 || command -v python3)
BIN := .venv/bin
INSTALLED := .venv/.installed

PARALLEL := --numprocesses=auto --dist=loadfile
# The site's workers run at this priority. Tests that ran above it would starve each other's.
NICE := nice -n 10

# The tests start hundreds of processes, and each would compile the source again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-postgresql lint format install

# make run ARGS="--port 8080"
run: $(INSTALLED)
	$(BIN)/wardroster serve --demo $(ARGS)

test: $(INSTALLED)
	$(NICE) $(BIN)/pytest $(PARALLEL) $(ARGS)

test-postgresql: $(INSTALLED)
	$(NICE) $(BIN)/python -m tests.support.on_postgresql $(PARALLEL) $(ARGS)

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy manage.py solver roster $(wildcard benchmarks)
	$(BIN)/lint-imports

format: $(INSTALLED)
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .

install: $(INSTALLED)

$(INSTALLED): pyproject.toml requirements.txt requirements-dev.txt
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements-dev.txt -e .
	$(BIN)/python -m solver.search.warm_up
	touch $@
