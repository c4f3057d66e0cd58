# FLINT is compiled once for each profile and target directory, so everything uses --release.
CARGO_TARGET_DIR ?= target
export CARGO_TARGET_DIR
GALOIS := $(CARGO_TARGET_DIR)/release/galois

# Left alone, FLINT's configure may miss AVX2 and drop its fast FFT.
X86_64_V3 := $(shell for flag in avx2 bmi1 bmi2 f16c fma abm movbe; do \
	grep -qsw $$flag /proc/cpuinfo || exit; done; \
	! command -v cc >/dev/null || cc -march=x86-64-v3 -E - </dev/null >/dev/null 2>&1 && echo yes)
ifeq ($(X86_64_V3),yes)
CFLAGS ?= -O2 -march=x86-64-v3 -fPIC
export CFLAGS
endif

.PHONY: run build test lint bench compare install tools

run: build
	"$(GALOIS)" --field 'GF(2)(t)' 'x^8 + x^4 + x + t'

build: tools
	cargo build --release --workspace --locked

test: tools
	cargo test --release --workspace --locked

lint: tools
	cargo fmt --all --check
	cargo clippy --release --workspace --all-targets --locked -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --release --workspace --no-deps --locked

bench: tools
	cargo bench --workspace --bench kernels --bench polynomials --locked

compare: build
	benches/compare.py --binary "$(GALOIS)" $(FILE)

install: tools
	cargo install --path . --locked

tools:
	@scripts/install-tools
	@test -x "$(GALOIS)" || echo "The first build compiles GMP, MPFR and FLINT, and takes about ten minutes on two cores."
