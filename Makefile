# Each target installs what it needs, or names what it may not install.

.PHONY: run build test test-rust test-python test-page lint lint-rust lint-python lint-page \
	bench bench-frame bench-page

# With ccache, HiGHS compiles once for every profile. It is looked up late, since set-up may install it.
CACHE = CCACHE_BASEDIR=/ CCACHE_NOHASHDIR=1 \
	CMAKE_C_COMPILER_LAUNCHER="$$(command -v ccache)" CMAKE_CXX_COMPILER_LAUNCHER="$$(command -v ccache)"
# Python's extension takes its symbols from the interpreter that loads it.
CARGO = $(CACHE) PYO3_BUILD_EXTENSION_MODULE=1 cargo
# Tests and lints name the whole workspace, so that all see the same features and share one build.
ALL = --locked --workspace
VENV = .venv/installed
NODE = node_modules/.installed
PEERS = target/peers/installed

run: build
	target/release/takeon solve examples/charter.csv

build:
	@scripts/setup.sh build
	@$(CARGO) build --release --locked

test: test-rust test-python test-page

test-rust:
	@scripts/setup.sh build
	$(CARGO) test $(ALL)

test-python: $(VENV)
	@scripts/setup.sh build
	$(CARGO) build $(ALL)
	PYTHONPATH="$$(scripts/stage-python.sh debug)" .venv/bin/python -m pytest

test-page: $(NODE)
	@scripts/setup.sh build
	$(CARGO) build $(ALL)
	npm test

lint: lint-rust lint-python lint-page

lint-rust:
	@scripts/setup.sh build
	cargo fmt --all --check
	$(CARGO) clippy $(ALL) --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc $(ALL) --no-deps

lint-python: $(VENV)
	.venv/bin/ruff format --check
	.venv/bin/ruff check
	.venv/bin/mypy

lint-page: $(NODE)
	npm run lint
	npm run types

# ARGS takes options and real books: ARGS="--seeds 1 'hotel.csv --units 225'"
bench: build $(PEERS)
	@scripts/setup.sh bench
	@target/peers/bin/python benches/run.py $(ARGS)

bench-page: ARGS = examples/hotel.csv --units 12
bench-page: build $(NODE)
	@TAKEON=target/release/takeon node benches/page.mjs $(ARGS)

bench-frame: $(VENV)
	@scripts/setup.sh build
	$(CARGO) build $(ALL) --release
	PYTHONPATH="$$(scripts/stage-python.sh release)" .venv/bin/python benches/frame.py $(ARGS)

$(VENV): pyproject.toml
	@scripts/setup.sh python
	python3 -m venv .venv
	.venv/bin/pip install --quiet "pip>=25.1"
	.venv/bin/pip install --quiet --group dev
	@touch $@

$(NODE): package-lock.json
	@scripts/setup.sh browser
	npm ci --no-audit --no-fund
	@touch $@

$(PEERS): benches/requirements.txt
	@scripts/setup.sh python
	python3 -m venv target/peers
	target/peers/bin/pip install --quiet --requirement $<
	@touch $@
