set positional-arguments

papers := "mean-prediction velocity-predictor adaptive-weight reprojective two-strategies"

# List the recipes
default:
    @just --list --unsorted

# Rerun a paper's experiment, as in: just repro mean-prediction --quick
repro paper *flags:
    @shift; cargo run --release --bin {{ quote(paper) }} -- "$@"

# Run every test
test:
    cargo test --workspace

# Check format, lints and API docs
lint:
    cargo fmt --check
    cargo clippy --workspace --all-targets -- -D warnings
    RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps

# Time an evaluation on each instruction set
bench *flags:
    cargo bench -p pso-benches -- "$@"

# Recompute the golden results in full and compare (default: every paper)
verify *names:
    for paper in ${@:-{{ papers }}}; do \
        cargo run --release --bin "$paper" -- --check --out "target/verify/$paper" || exit; \
    done

# Rewrite the golden results (default: every paper), the snapshots and the pages that quote them
bless *names:
    for paper in ${@:-{{ papers }}}; do \
        cargo run --release --bin "$paper" -- --out "target/bless/$paper" && mkdir -p "golden/$paper" || exit; \
        for file in runs.csv claims.csv headlines.csv manifest.json; do \
            cp "target/bless/$paper/$file" "golden/$paper/" || exit; \
        done; \
    done
    INSTA_UPDATE=always PSO_BLESS=1 cargo test --workspace
