#!/usr/bin/env bash
# Installs the system packages that a job lacks or, where it may not, names them.
# Usage: setup.sh build|python|browser|bench...
set -euo pipefail

missing=()

# need PACKAGE COMMAND...: the Debian package is missing unless the command succeeds.
need() {
    "${@:2}" >/dev/null 2>&1 || missing+=("$1")
}

# libclang-cpp, which comes with other tools, is another library and will not do.
has_libclang() {
    local library
    for library in /usr/lib*/{.,llvm*/lib*,*-linux-*}/libclang{,-[0-9]*}.so*; do
        [[ -e $library ]] && return
    done
    [[ -n ${LIBCLANG_PATH:-} ]] || xcode-select --print-path
}

has_chromium() {
    [[ -n ${CHROMIUM:-} ]] || command -v chromium || command -v chromium-browser || command -v google-chrome
}

has_lemon() {
    c++ -E -x c++ - <<<'#include <lemon/core.h>'
}

if ! command -v cargo >/dev/null; then
    echo "takeon needs Rust 1.95 or later: install it with rustup (https://rustup.rs), and run this again." >&2
    exit 1
fi

for job in "$@"; do
    case $job in
    build)
        need g++ command -v c++
        need cmake command -v cmake
        need libclang-dev has_libclang
        ;;
    python)
        need python3-venv python3 -c 'import ensurepip'
        ;;
    browser)
        need npm command -v npm
        need chromium has_chromium
        ;;
    bench)
        need liblemon-dev has_lemon
        need hyperfine command -v hyperfine
        need time test -x /usr/bin/time
        ;;
    *)
        echo "setup.sh: there is no job called $job" >&2
        exit 2
        ;;
    esac
done

((${#missing[@]})) || exit 0

as_root=()
((EUID == 0)) || as_root=(sudo)
if command -v apt-get >/dev/null && ${as_root[@]+"${as_root[@]}"} true; then
    # ccache is not needed, but with it HiGHS compiles once rather than once for each kind of build.
    need ccache command -v ccache
    echo "Installing ${missing[*]}" >&2
    apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq)
    "${apt[@]}" update
    "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >/dev/null
else
    echo "Install these packages (as Debian names them), and run this again: ${missing[*]}" >&2
    exit 1
fi
