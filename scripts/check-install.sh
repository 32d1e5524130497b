#!/usr/bin/env bash
# Installs takeon into an empty place outside the checkout, and has it solve an example there.
# Usage: check-install.sh [wheel|pip-git|cargo-git|crates]...   (default: all four)
# The two ways through git install the last commit. The others take the files as they are.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
commit=$(git -C "$root" rev-parse HEAD)
headline="Total 153,850.00, proven best."
"$root/scripts/setup.sh" build python

# The ways share what they compile of other crates.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target/install}
if cache=$(command -v ccache); then
    export CCACHE_BASEDIR=/ CCACHE_NOHASHDIR=1 CMAKE_C_COMPILER_LAUNCHER=$cache CMAKE_CXX_COMPILER_LAUNCHER=$cache
fi
unset PYTHONPATH

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "check-install: $way: $1" >&2
    exit 1
}

# holds FILE TEXT
holds() {
    grep -qaF -- "$2" "$1" || fail "$1 lacks: $2"
}

# try_command TAKEON COMPILED_FILE
try_command() {
    "$1" solve charter.csv -o report.html >summary.txt
    holds summary.txt "$headline"
    holds report.html "$headline"
    holds report.html '<script type="module">'
    # A mixed fleet is for the engine that has HiGHS behind it.
    "$1" solve vans.csv --fleet vans-fleet.csv --json >vans.json
    holds vans.json '"status": "optimal"'
    "$1" completions bash >completions.bash
    holds completions.bash "--turnaround"
    "$1" man >takeon.1
    holds takeon.1 ".TH takeon"
    # The page's examples are links in the checkout, and must have gone in as what they point to.
    for example in "$root"/crates/takeon-cli/src/serve/examples/*; do
        holds "$2" "$(tail -n 1 "$root/examples/${example##*/}")"
    done
}

try_package() {
    venv/bin/python -c 'import takeon; takeon.solve("charter.csv").write("python.html")'
    holds python.html "$headline"
    local package
    package=$(echo venv/lib/python*/site-packages/takeon)
    [[ -f $package/py.typed && -f $package/_native.pyi ]] || fail "the types are missing"
    try_command venv/bin/takeon "$package/_native.abi3.so"
}

install_wheel() {
    python3 -m venv builder
    builder/bin/pip wheel --quiet --no-deps --wheel-dir wheels "$root"
    python3 -m venv venv
    # With no PATH there is no compiler.
    PATH=/nowhere venv/bin/pip install --quiet --no-index wheels/takeon-*-abi3-*.whl
    try_package
}

install_pip-git() {
    python3 -m venv venv
    venv/bin/pip install --quiet "git+file://$root@$commit"
    try_package
}

install_cargo-git() {
    cargo install --quiet --locked --root . --git "file://$root" --rev "$commit" takeon-cli
    try_command bin/takeon bin/takeon
}

install_crates() {
    # Installing them is the stricter test, so cargo's own trial build is left out.
    cargo package --quiet --locked --workspace --allow-dirty --no-verify \
        --manifest-path "$root/Cargo.toml" --target-dir packed
    local crate patches=()
    for crate in takeon takeon-io takeon-cli; do
        mkdir "$crate"
        tar -xzf packed/package/"$crate"-[0-9]*.crate -C "$crate" --strip-components 1
        holds "$crate/LICENSE-MIT" "Permission is hereby granted"
    done
    # These stand in for the registry.
    for crate in takeon takeon-io; do
        patches+=(--config "patch.crates-io.$crate.path='$PWD/$crate'")
    done
    cargo "${patches[@]}" update --quiet --manifest-path takeon-cli/Cargo.toml takeon takeon-io
    cargo "${patches[@]}" install --quiet --locked --root . --path takeon-cli
    try_command bin/takeon bin/takeon
}

(($#)) || set -- wheel pip-git cargo-git crates
for way in "$@"; do
    declare -F "install_$way" >/dev/null || fail "there is no such way"
    mkdir "$scratch/$way"
    cd "$scratch/$way"
    cp "$root"/examples/*.csv .
    "install_$way"
    echo "check-install: $way works"
done
