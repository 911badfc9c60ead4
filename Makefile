# MODEL is the name of a file in examples/, without its ending, or a path.
MODEL ?= branching
PYTHON ?= python3
VENV ?= .venv
SCRIPTS = $(if $(filter Windows_NT,$(OS)),Scripts,bin)
BIN = $(VENV)/$(SCRIPTS)
SOURCE = $(or $(wildcard examples/$(MODEL).xml),$(wildcard examples/$(MODEL).xlsx),$(MODEL))

# For `make bench`: a Python that has 13CFLUX, and that program's benchmark models.
PEER ?= $(wildcard .venv-peer/$(SCRIPTS)/python)
REFERENCE ?= ../shared/reference
BENCHMARKS = large/Syn.fml@a large/EC.fml@a_INST large/EC.fml@a_STAT salmonella/STm.fml@default \
  genome/cyanobacterium.xml
MODELS ?= $(if $(wildcard $(REFERENCE)/large/EC.fml),$(addprefix $(REFERENCE)/,$(BENCHMARKS)))
SAMPLED ?= $(if $(wildcard $(REFERENCE)/large/Syn.fml),$(addprefix $(REFERENCE)/,fluxml/public/spiralem.fml large/Syn.fml@bayes))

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

# The emitted code is held to the same rules: one model of cumomers, and one of EMUs.
LINTED = branching ecoli

lint: install $(VENV)/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	for name in $(LINTED); do \
	  $(BIN)/sysmetab pipeline examples/$$name.xml --until code -o build/lint/$$name && \
	  $(BIN)/ruff check build/lint/$$name/model.py && $(BIN)/mypy build/lint/$$name/model.py || exit; \
	done

bench: install $(VENV)/installed-bench
	$(BIN)/python -m benchmarks $(MODELS) --sample $(SAMPLED) $(if $(PEER),--peer "$(PEER)") $(OPTIONS)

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
