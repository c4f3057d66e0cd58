# FLINT is compiled once for each profile and target directory, so everything uses --release.
CARGO_TARGET_DIR ?= target
export CARGO_TARGET_DIR
GALOIS := $(CARGO_TARGET_DIR)/release/galois
VENV := $(abspath $(CARGO_TARGET_DIR))/venv

.PHONY: run build test test-rust test-python test-sage lint bench compare dist install tools

run: build
	"$(GALOIS)" --field 'GF(2)(t)' 'x^8 + x^4 + x + t'

build: tools
	cargo build --release --workspace --bin galois --locked

test: test-rust test-python

test-rust: tools
	cargo test --release --workspace --locked

# Sage is a download of its own, so `make test` leaves it out.
test-python: $(VENV)/ready
test-sage: $(VENV)-sage/ready
test-sage: PYTEST_FLAGS = -m sage python/tests/test_sage.py python/tests/test_manual.py
test-python test-sage:
	PATH="$(<D)/bin:$$PATH" "$(<D)/bin/pip" install --quiet --no-build-isolation --force-reinstall .
	"$(<D)/bin/python" -m pytest $(PYTEST_FLAGS)

$(VENV)/ready: python/tests/requirements.txt
$(VENV)-sage/ready: python/tests/requirements-sage.txt
$(VENV)-dist/ready: python/packaging/requirements.txt
$(VENV)/ready $(VENV)-sage/ready $(VENV)-dist/ready: | tools
	@scripts/install-tools python3 venv
	python3 -m venv "$(@D)"
	"$(@D)/bin/pip" install --quiet --prefer-binary --requirement $^
	@touch "$@"

lint: $(VENV)/ready tools
	"$(VENV)/bin/ruff" check --no-cache .
	"$(VENV)/bin/ruff" format --no-cache --check python
	"$(VENV)/bin/mypy" --strict --cache-dir "$(VENV)/mypy" benches python/galoisgroup python/packaging
	cargo fmt --all --check
	cargo clippy --release --workspace --all-targets --locked -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --release --workspace --no-deps --locked

bench: tools
	cargo bench --workspace --bench kernels --bench polynomials --locked

compare: build
	benches/compare.py --binary "$(GALOIS)" $(FILE)

dist: $(VENV)-dist/ready
	PATH="$(<D)/bin:$$PATH" "$(<D)/bin/python" python/packaging/dist.py

install: tools
	cargo install --path . --locked

tools:
	@scripts/install-tools
	@test -x "$(GALOIS)" || echo "The first build compiles GMP, MPFR and FLINT, and takes about seven minutes on two cores."
