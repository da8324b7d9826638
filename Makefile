# Every target sets up what it needs in .venv.
PYTHON ?= python3
DATA ?= $(or $(BYEAR_DATA),data)
BIN := .venv/bin
SOURCE := analyzers app indexer plugin_config queries support
# A strict editable install lets mypy and editors resolve imports, but it must be redone when files come or go.
EDITABLE := $(BIN)/pip install --quiet --config-settings editable_mode=strict --editable

.PHONY: demo test lint format cluster benchmark models clean FORCE
.DELETE_ON_ERROR:

demo: .venv/installed dictionary.xml
	$(BIN)/index build dictionary.xml --index dictionary.byear
	@echo "The first search compiles the kernels, which takes some seconds once."
	printf '%s\n' tad5eem tadheem تدخيم mustashfa 7abeeb al-kamoos | $(BIN)/index search - --index dictionary.byear -k 3 --explain
	@echo; echo "Try your own: $(BIN)/index search WORD, or $(BIN)/index serve"

test: lint
	$(BIN)/pytest

lint: .venv/installed .venv/with-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	cd .venv && bin/mypy --config-file ../pyproject.toml -p byear

format: .venv/with-test
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .

# One OpenSearch node on 127.0.0.1:9200, or another with ENGINE=elasticsearch-9 and the like.
cluster: .venv/installed
	PYTHONPATH=tests $(BIN)/python -m engines $(ENGINE)

benchmark: .venv/installed .venv/with-benchmarks
	$(BIN)/python -m benchmarks.speed --data $(DATA) $(OPTIONS)

models: .venv/installed .venv/with-models
	$(BIN)/python -m tools.models $(DATA)

clean:
	rm -rf .venv .cache build *.egg-info

dictionary.xml: | $(BIN)/pip
	$(BIN)/python tools/fetch_dictionary.py $@

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "byear needs Python 3.11 or later; set PYTHON to one")'
	$(PYTHON) -m venv .venv

.venv/files: FORCE | $(BIN)/pip
	@find $(SOURCE) -type f -not -path '*/__pycache__/*' | sort > $@.new
	@cmp -s $@.new $@ || cp $@.new $@

# Also redone when a kernel changes, as numba's cache does not notice changes in the files that a kernel calls.
.venv/installed: pyproject.toml .venv/files $(wildcard queries/kernels/*.py)
	rm -rf build/__editable__*
	$(EDITABLE) .
	@touch $@

.venv/with-%: pyproject.toml | .venv/installed
	$(EDITABLE) '.[$*]'
	@touch $@
