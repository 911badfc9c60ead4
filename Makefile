# MODEL is the name of a file in examples/, without its ending, or a path.
MODEL ?= branching
PYTHON ?= python3
VENV ?= .venv
SCRIPTS = $(if $(filter Windows_NT,$(OS)),Scripts,bin)
BIN = $(VENV)/$(SCRIPTS)
SOURCE = $(or $(wildcard examples/$(MODEL).xml),$(wildcard examples/$(MODEL).xlsx),$(MODEL))

# For `make bench`: a Python that has 13CFLUX, and that program's benchmark models.
PEER ?= $(wildcard .venv-peer/$(SCRIPTS)/python)
LARGE ?= ../shared/reference/large
MODELS ?= $(if $(wildcard $(LARGE)/EC.fml),$(addprefix $(LARGE)/,Syn.fml@a EC.fml@a_INST EC.fml@a_STAT))

.PHONY: run install test test-slow test-install lint bench peer examples clean

run: install
	$(BIN)/python -m sysmetab.pipeline "$(SOURCE)" $(OPTIONS)

install: $(VENV)/installed-fast

test: install $(VENV)/installed-test
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal

test-slow: install $(VENV)/installed-test
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal -m slow

test-install: install $(VENV)/installed-test
	$(BIN)/python -m pytest -m install tests/installed

lint: install $(VENV)/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: install $(VENV)/installed-bench
	$(BIN)/python -m benchmarks $(MODELS) $(if $(PEER),--peer "$(PEER)") $(OPTIONS)

peer:
	$(PYTHON) -m venv .venv-peer
	.venv-peer/$(SCRIPTS)/python -m pip install --quiet x3cflux

# Draws the examples' synthetic data again.
examples: install
	for name in $(basename $(wildcard examples/*.xml)); do \
	  $(BIN)/sysmetab synthesize $$name.xml --parameters $$name.true.json --seed 1 -o $$name.xml || exit; \
	done
	rm -f examples/glucose.xlsx && $(BIN)/sysmetab new examples/glucose.xlsx

clean:
	rm -rf build

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

# One stamp for each extra of pyproject.toml.
$(VENV)/installed-%: pyproject.toml | $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@
