# Each target installs what it needs, or names what it may not install.

.PHONY: run build test test-rust test-python lint lint-rust lint-python bench-frame

# With ccache, HiGHS compiles once for every profile. It is looked up late, since set-up may install it.
CACHE = CCACHE_BASEDIR=/ CCACHE_NOHASHDIR=1 \
	CMAKE_C_COMPILER_LAUNCHER="$$(command -v ccache)" CMAKE_CXX_COMPILER_LAUNCHER="$$(command -v ccache)"
# Python's extension takes its symbols from the interpreter that loads it.
CARGO = $(CACHE) PYO3_BUILD_EXTENSION_MODULE=1 cargo
# Tests and lints name the whole workspace, so that all see the same features and share one build.
ALL = --locked --workspace
VENV = .venv/installed

run: build
	target/release/takeon solve examples/charter.csv

build:
	@scripts/setup.sh build
	@$(CARGO) build --release --locked

test: test-rust test-python

test-rust:
	@scripts/setup.sh build
	$(CARGO) test $(ALL)

test-python: $(VENV)
	@scripts/setup.sh build
	$(CARGO) build $(ALL)
	PYTHONPATH="$$(scripts/stage-python.sh debug)" .venv/bin/python -m pytest

lint: lint-rust lint-python

lint-rust:
	@scripts/setup.sh build
	cargo fmt --all --check
	$(CARGO) clippy $(ALL) --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc $(ALL) --no-deps

lint-python: $(VENV)
	.venv/bin/ruff format --check
	.venv/bin/ruff check
	.venv/bin/mypy

bench-frame: $(VENV)
	@scripts/setup.sh build bench
	$(CARGO) build $(ALL) --release
	PYTHONPATH="$$(scripts/stage-python.sh release)" .venv/bin/python benches/frame.py

$(VENV): pyproject.toml
	@scripts/setup.sh python
	python3 -m venv .venv
	.venv/bin/pip install --quiet "pip>=25.1"
	.venv/bin/pip install --quiet --group dev
	@touch $@
