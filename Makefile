# Each target installs what it needs, or names what it may not install.

.PHONY: run build test test-rust lint lint-rust

# With ccache, HiGHS compiles once for every profile. It is looked up late, since set-up may install it.
CACHE = CCACHE_BASEDIR=/ CCACHE_NOHASHDIR=1 \
	CMAKE_C_COMPILER_LAUNCHER="$$(command -v ccache)" CMAKE_CXX_COMPILER_LAUNCHER="$$(command -v ccache)"
CARGO = $(CACHE) cargo

run: build
	target/release/takeon solve examples/charter.csv

build:
	@scripts/setup.sh build
	@$(CARGO) build --release --locked

test: test-rust

test-rust:
	@scripts/setup.sh build
	$(CARGO) test --locked

lint: lint-rust

lint-rust:
	@scripts/setup.sh build
	cargo fmt --all --check
	$(CARGO) clippy --locked --all-targets -- -D warnings
