#!/usr/bin/env bash
# Shows that the last commit works away from the checkout: from its packaged crates, by `cargo install --git`
# and by pip. It publishes nothing, and takes about half an hour on two cores.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$scratch/target}"

step() { printf '\n== %s\n' "$*"; }

try_binaries() {
    cd "$(mktemp -d -p "$scratch")"
    for paper in mean-prediction velocity-predictor adaptive-weight reprojective two-strategies; do
        "$1/bin/$paper" --quick > /dev/null
        grep -q '@misc{pso-reproduced' "results/$paper/report.md"
    done
    "$1/bin/pso" --version
    "$1/bin/pso" run --function cec2005-f21 --dim 10 --evals 10000
    if "$1/bin/velocity-predictor" --check 2> complaint; then exit 1; fi
    grep -e --golden complaint
    "$1/bin/velocity-predictor" --check --golden "$scratch/clone/golden/velocity-predictor" | tail -n 1
}

# Makes a project with the Rust code of a page as its main.rs, and runs it.
try_page() {
    local page=$1 name=$2
    shift 2
    cargo new --quiet --vcs none "$scratch/away/$name"
    cd "$scratch/away/$name"
    for crate in "$@"; do echo "$crate = \"$version\"" >> Cargo.toml; done
    sed -n '/^```rust$/,/^```$/{/^```/!p}' "$scratch/clone/$page" > src/main.rs
    cargo run --quiet --release
}

step "Package every crate"
git clone --quiet "$checkout" "$scratch/clone"
cd "$scratch/clone"
version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)
cargo package --quiet --workspace --exclude pso-benches --exclude pso-conformance --exclude pso-python --config profile.dev.opt-level=0

# The unpacked crates stand in for a registry.
mkdir -p "$scratch/away/.cargo"
cd "$scratch/away"
echo '[patch.crates-io]' > .cargo/config.toml
for package in "$CARGO_TARGET_DIR"/package/*-"$version".crate; do
    tar xzf "$package"
    name=$(basename "$package" "-$version.crate")
    echo "$name = { path = \"$name-$version\" }" >> .cargo/config.toml
done

step "Install from the packaged crates"
for name in paper-repro pso-cli; do
    cargo install --quiet --path "$scratch/away/$name-$version" --root "$scratch/from-packages"
done
try_binaries "$scratch/from-packages"

step "New projects with the code of the README and of docs/add-a-paper.md"
try_page README.md newcomer pso-core pso-auto
try_page docs/add-a-paper.md my-study pso-core pso-functions pso-harness pso-study pso-variants

step "Install from Git"
cd "$scratch"
cargo install --quiet --locked --git "file://$scratch/clone" --root "$scratch/from-git" paper-repro pso-cli
try_binaries "$scratch/from-git"

step "The Python package, from its sdist and from Git"
python3 -m venv "$scratch/venv"
pip=("$scratch/venv/bin/pip" install --quiet --disable-pip-version-check)
"${pip[@]}" maturin
(cd "$scratch/clone" && "$scratch/venv/bin/maturin" sdist --out "$scratch/sdist")
for source in "$scratch"/sdist/*.tar.gz "git+file://$scratch/clone"; do
    "${pip[@]}" --force-reinstall "$source"
    "$scratch/venv/bin/pso" solve --function cec2017-f5 --dim 10
    "$scratch/venv/bin/python" -c 'import pso_lab; assert pso_lab.reproduce("mean-prediction", quick=True).report.exists()'
done

step "Everything works away from the checkout."
