# Every target sets up what it needs in .venv.
PYTHON ?= python3
DATA ?= $(or $(BYEAR_DATA),data)
# The engines to test on: names split by commas, or "all", which also runs the slow tests and test-oldest.
ENGINES ?= $(or $(BYEAR_TEST_ENGINES),opensearch-2)
WORKERS := --numprocesses 2 --dist loadgroup --no-loadscope-reorder
BIN := .venv/bin
# Outside a Git checkout, ruff does not know to pass over .cache.
RUFF := $(BIN)/ruff --config 'extend-exclude = [".cache"]'
SOURCE := analyzers app indexer plugin_config queries support
# A strict editable install lets mypy and editors resolve imports, but it must be redone when files come or go.
EDITABLE = $(BIN)/pip install --quiet $(PIP_OPTIONS) --config-settings editable_mode=strict --editable
# What meets each dependency, without the slow tests of builds, browsers and docs.
OLDEST_TESTS := tests/behaviour tests/app tests/plugin_config tests/queries/kernels tests/indexer/expansion \
	tests/indexer/writers/test_gateway.py tests/queries/stores/test_own_index.py tests/analyzers/corrector/test_training.py \
	-k "not (ThreeShards or TestCluster or test_page or test_widget or test_entry_view or test_rebuilding \
	or test_building or candidates_type)"
# The tests start hundreds of Pythons, and each would compile all that it imports.
unexport PYTHONDONTWRITEBYTECODE
export MYPY_CACHE_DIR := $(CURDIR)/.cache/mypy

.PHONY: demo test test-oldest lint kernels oldest format cluster benchmark models clean FORCE
.DELETE_ON_ERROR:

demo: .venv/installed dictionary.xml
	$(BIN)/index build dictionary.xml --index dictionary.byear
	printf '%s\n' tad5eem tadheem تدخيم mustashfa habibi yaqool | $(BIN)/index search - --index dictionary.byear -k 3 --explain
	@echo; $(BIN)/index search sabah el kheir --words --index dictionary.byear -k 2 --explain
	@echo; echo "Try your own: $(BIN)/index search WORD, or $(BIN)/index serve"

test:
	$(MAKE) --jobs 2 $(if $(filter all,$(ENGINES)),oldest) lint kernels
	BYEAR_TEST_ENGINES=$(ENGINES) $(BIN)/pytest $(WORKERS) $(if $(filter all,$(ENGINES)),--slow)
ifeq ($(ENGINES),all)
	$(MAKE) --assume-old oldest test-oldest
endif

# The installed package on the oldest dependencies that it declares, with the oldest client against both Elasticsearches.
test-oldest: oldest
	BYEAR_TEST_ENGINES=opensearch-2,elasticsearch-8,elasticsearch-9 .cache/oldest/bin/pytest $(WORKERS) --slow $(OLDEST_TESTS)

# It is built from a copy, as the editable install may be using build/ meanwhile.
oldest: .cache/oldest/constraints.txt
	rm -rf .cache/oldest/source
	mkdir .cache/oldest/source
	cp -R $(SOURCE) licenses LICENSE NOTICE README.md pyproject.toml .cache/oldest/source
	.cache/oldest/bin/pip install --quiet --no-compile --constraint $< '.cache/oldest/source[test]'
	.cache/oldest/bin/index warm

.cache/oldest/constraints.txt: pyproject.toml
	$(PYTHON) -m venv --clear .cache/oldest
	$(PYTHON) tools/oldest.py > $@

# Most of pip's time would go on compiling modules that no test imports.
lint kernels: PIP_OPTIONS := --no-compile

lint: .venv/installed .venv/with-test
	$(RUFF) check .
	$(RUFF) format --check .
	cd .venv && bin/mypy --config-file ../pyproject.toml -p byear

kernels: .venv/installed .venv/with-test
	$(BIN)/index warm

format: .venv/with-test
	$(RUFF) format .
	$(RUFF) check --fix .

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

.venv/installed: pyproject.toml .venv/files
	rm -rf build/__editable__*
	$(EDITABLE) .
	@touch $@

.venv/with-%: pyproject.toml | .venv/installed
	$(EDITABLE) '.[$*]'
	@touch $@
