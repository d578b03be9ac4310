PYTHON ?= python3

BIN := .venv/bin
EXTENSION := editors/vscode
NPM := npm --prefix $(EXTENSION)
# One worker runs on each core, and an idle worker takes tests from a busy one.
PYTEST := $(BIN)/pytest --numprocesses=logical --dist=worksteal

# Each stamp is written after its installation succeeds, and goes stale with the file that
# describes what to install.
VENV := .venv/.created
INSTALLED := .venv/.installed
INSTALLED_DEV := .venv/.installed-dev
NODE_MODULES := $(EXTENSION)/node_modules/.installed

.PHONY: help demo lint check test bench vsix test-editor

# Two installations must not write to .venv at once.
.NOTPARALLEL:

help:
	@echo "make demo          check and repair a copy of the menu example"
	@echo "make lint          check the Python code's style, types and imports"
	@echo "make check         lint, and run the fast tests"
	@echo "make test          lint, and run all tests"
	@echo "make bench         run the benchmarks, with any options in BENCH"
	@echo "make vsix          build the VS Code extension, $(EXTENSION)/dist/dlp.vsix"
	@echo "make test-editor   lint and test the extension, in a real VS Code too"

demo: $(INSTALLED)
	@PATH="$(CURDIR)/$(BIN):$$PATH" examples/demo.sh

lint: $(INSTALLED_DEV)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

check: lint
	$(PYTEST) -m "not slow"

test: lint
	$(PYTEST)

bench: $(INSTALLED)
	@$(BIN)/python -m benchmarks $(BENCH)

# The extension carries the server's wheel, to install it for users who have none.
vsix: $(NODE_MODULES) | $(VENV)
	rm -rf $(EXTENSION)/dist
	$(BIN)/pip wheel --quiet --disable-pip-version-check --no-deps --wheel-dir $(EXTENSION)/dist/wheel .
	$(NPM) run package

test-editor: $(INSTALLED) vsix
	$(NPM) run lint
	$(NPM) run test
	$(NPM) run test:rendering
	$(NPM) run test:editor

$(VENV):
	$(PYTHON) -m venv .venv
	@touch $@

$(INSTALLED): pyproject.toml | $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[owl-dl]'
	@touch $@

$(INSTALLED_DEV): pyproject.toml | $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@ $(INSTALLED)

$(NODE_MODULES): $(EXTENSION)/package.json $(EXTENSION)/package-lock.json
	$(NPM) ci --ignore-scripts
	@touch $@
