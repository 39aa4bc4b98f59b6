PYTHON ?= python3
BIN := .venv/bin
EXTENSION := clients/vscode
export PIP_DISABLE_PIP_VERSION_CHECK := 1

.PHONY: demo test lint test-python test-wheel test-extension vsix test-editor test-windows

# Status 1 means findings, which the example manual is made to have.
demo: .venv/.core
	$(BIN)/concordant check examples || [ $$? -eq 1 ]

test: lint test-python

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

test-python: .venv/.dev
	$(BIN)/pytest -q

test-wheel: .venv/.dev
	.ci/wheel

test-extension: $(EXTENSION)/node_modules/.package-lock.json
	cd $(EXTENSION) && npm run lint && npm test

# TARGET is win32-x64, linux-x64, darwin-arm64 or darwin-x64. Without one, the package is for every system.
vsix: .venv/.dev $(EXTENSION)/node_modules/.package-lock.json
	cd $(EXTENSION) && PYTHON=$(abspath $(BIN)/python) npm run package -- $(TARGET)

test-editor:
	$(MAKE) vsix TARGET=
	$(MAKE) vsix TARGET=linux-x64
	cd $(EXTENSION) && npm run test:editor

# SUITE=all runs every test that Wine can run, and not only those of files and processes.
test-windows:
	$(MAKE) vsix TARGET=win32-x64
	.ci/wine $(SUITE)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.core: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q -e .
	touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q -e '.[dev,ja,zh]'
	touch $@ .venv/.core

$(EXTENSION)/node_modules/.package-lock.json: $(EXTENSION)/package-lock.json
	cd $(EXTENSION) && npm ci --no-audit --no-fund
