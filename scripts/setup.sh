# shellcheck shell=bash
# Sourced by the other scripts. Each `need_…` function installs what is missing, and is quick when
# nothing is. Tools and build output live outside the checkout, so that a fresh clone reuses them.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/reachlab
WASM=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
TRUNK_RELEASES=https://github.com/trunk-rs/trunk/releases/download

export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$CACHE/target}
export PATH=$CACHE/tools/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
# Trunk reads NO_COLOR as a flag, and takes only "true" or "false".
if [[ -n ${NO_COLOR:-} ]]; then export NO_COLOR=true; else unset NO_COLOR; fi
cd "$ROOT" || exit
mkdir -p "$CACHE"

say() { printf '==> %s\n' "$*" >&2; }
fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}
have() { command -v "$1" >/dev/null; }
as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

# Prints what to do where apt does not offer a package. Ubuntu has its browsers only as snaps.
advice_without_apt() {
  case $1 in
    chromium*)
      echo "install Chrome or Chromium with its driver, and set CHROMIUM and CHROMEDRIVER to them"
      ;;
    firefox*) echo "install Firefox from https://www.mozilla.org/firefox, and set FIREFOX to it" ;;
    rust*-web* | cargo-web | lld-*) echo "install Rust from https://rustup.rs" ;;
    *) echo "install $1 in another way" ;;
  esac
}

# Whether apt has the package itself, and not a stand-in that installs a snap.
apt_offers() {
  local version
  version=$(LC_ALL=C apt-cache policy "$1" | sed -n 's/^ *Candidate: //p')
  [[ $version =~ ^[0-9] ]] && ! apt-cache depends "$1" | grep -q 'Depends: snapd'
}

# Installs packages with apt, and never removes one. Asks first where a person is at the terminal.
apt_install() {
  have apt-get || fail "install these with your package manager, then run this again: $*"
  if [[ -t 0 ]]; then
    local answer
    read -r -p "Install $* with apt-get? [Y/n] " answer
    [[ $answer != [nN]* ]] || fail "these are needed: $*"
  fi
  say "Installing $* (about a minute)"
  as_root apt-get update -qq
  local package
  for package in "$@"; do
    apt_offers "$package" || fail "apt does not offer $package on this system;" \
      "$(advice_without_apt "$package"), then run this again"
  done
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --no-remove --no-install-recommends "$@" >/dev/null
}

# Whether rustc has a standard library for wasm.
has_wasm_library() {
  compgen -G "$(rustc --print sysroot 2>/dev/null)/lib/rustlib/$WASM/lib/libstd-*.rlib" >/dev/null
}

# Debian's Rust comes without a standard library for wasm, so this builds one from its sources.
build_wasm_library() {
  say "Building Rust's standard library for wasm (about a minute, once)"
  local crate library
  crate=$(mktemp -d)
  library=$(rustc --print sysroot)/lib/rustlib/$WASM/lib
  # Cargo builds the standard library only for a crate, so it is given an empty one.
  printf '%s\n' '[package]' 'name = "empty"' 'edition = "2024"' '[lib]' 'path = "lib.rs"' \
    '[profile.release]' 'panic = "abort"' \
    >"$crate/Cargo.toml"
  touch "$crate/lib.rs"
  (cd "$crate" && CARGO_TARGET_DIR=target RUSTC_BOOTSTRAP=1 \
    RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
    cargo build --quiet --release --target "$WASM" -Zbuild-std=std,panic_abort,test)
  local built=$crate/target/$WASM/release/deps
  rm "$built"/libempty-*
  as_root mkdir -p "$library"
  as_root cp "$built"/*.rlib "$built"/*.rmeta "$library"
  rm -r "$crate"
}

use_debian_rust() {
  if ! [[ -x /usr/bin/rustc && -x /usr/bin/cargo-clippy && -x /usr/bin/rustfmt ]] ||
    ! have wasm-ld-22; then
    apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22 gcc libc6-dev
  fi
  mkdir -p "$CACHE/debian-rust"
  local tool
  for tool in cargo rustc rustdoc cargo-clippy clippy-driver cargo-fmt rustfmt; do
    [[ -L $CACHE/debian-rust/$tool ]] || ln -s "/usr/bin/$tool" "$CACHE/debian-rust/$tool"
  done
  export PATH=$CACHE/debian-rust:$PATH CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
  has_wasm_library || build_wasm_library
}

# Provides a Rust that can build wasm: rustup's if it can fetch the target, and otherwise Debian's.
need_rust() {
  if [[ ! -d $CACHE/debian-rust ]]; then
    has_wasm_library && return
    if have rustup; then
      say "Adding the wasm target with rustup (seconds)"
      RUSTUP_MAX_RETRIES=0 rustup target add "$WASM" && return
      say "rustup could not fetch it; using Debian's Rust instead"
    fi
    have apt-get || fail "install Rust from https://rustup.rs, then run this again"
  fi
  use_debian_rust
}

# has_version COMMAND VERSION
has_version() { [[ $("$1" --version 2>/dev/null) == *" $2"* ]]; }

# compile_tool CRATE@VERSION OPT_LEVEL MINUTES [FLAG…]
compile_tool() {
  say "Compiling $1 (about $3 minutes on two cores, once)"
  # This runs outside the checkout, so that the checkout's Cargo settings do not apply.
  (cd "$CACHE" && env -u CARGO_TARGET_DIR \
    CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL="$2" \
    CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 CARGO_PROFILE_RELEASE_DEBUG=false \
    cargo install --quiet --force --root "$CACHE/tools" "$1" "${@:4}")
}

sha256_of() {
  if have sha256sum; then sha256sum "$1"; else shasum -a 256 "$1"; fi | cut -d ' ' -f 1
}

# Installs Trunk's prebuilt release. Fails if there is none for this system, if it cannot be
# fetched, or if its checksum is not the one that is pinned here.
download_trunk() {
  local system checksum archive=$CACHE/trunk.tar.gz
  case $(uname -sm) in
    "Linux x86_64")
      system=x86_64-unknown-linux-musl
      checksum=a67f4054b249fe9acc5fabc25de1aebf19783aca3ad6ff64bf34d7da44d0ea20
      ;;
    "Linux aarch64")
      system=aarch64-unknown-linux-musl
      checksum=e8e2a2bb423ce6702ab9f4f02f8c9ae99d790f0301f7634e986b2dd8706019cc
      ;;
    "Darwin x86_64")
      system=x86_64-apple-darwin
      checksum=f1ba0e3bbe24e0ae219c6d22c33e24e2825c1608dd27c2556e323495110f1a95
      ;;
    "Darwin arm64")
      system=aarch64-apple-darwin
      checksum=764e299dd50d89442a4e96a236349f57961984b701e74d3dbdb39cd1c9f5101e
      ;;
    *) return 1 ;;
  esac
  say "Downloading Trunk $TRUNK_VERSION (seconds)"
  curl --fail --silent --location --connect-timeout 10 --max-time 300 --output "$archive" \
    "$TRUNK_RELEASES/v$TRUNK_VERSION/trunk-$system.tar.gz" ||
    { say "It could not be fetched" && return 1; }
  if [[ $(sha256_of "$archive") != "$checksum" ]]; then
    say "The download does not have the pinned checksum, so it is not used"
    rm "$archive"
    return 1
  fi
  mkdir -p "$CACHE/tools/bin" && tar -xzf "$archive" -C "$CACHE/tools/bin" trunk && rm "$archive"
}

need_page_tools() {
  need_rust
  # Any installed Trunk of the same series will do. It mostly waits for other programs, so it is
  # compiled without optimisation.
  has_version trunk "${TRUNK_VERSION%.*}." || download_trunk ||
    compile_tool "trunk@$TRUNK_VERSION" 0 3 --locked --no-default-features
  # The wasm-bindgen command must have exactly the version of the crate.
  local bindgen
  bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  has_version wasm-bindgen "$bindgen" || compile_tool "wasm-bindgen-cli@$bindgen" 1 3
}

# Builds the command line, and sets REACHLAB_COMMAND to it. `cargo build` would give the
# dependencies other features than `cargo test` does, and so compile the core a second time.
build_command_as_tests_do() {
  cargo test --quiet --locked --no-run --test command
  export REACHLAB_COMMAND=$CARGO_TARGET_DIR/debug/reachlab
}

# Prints the path of the first of these programs that is installed.
first_on_path() {
  local name
  for name in "$@"; do command -v "$name" && return; done
  return 1
}

# Sets CHROMIUM, CHROMEDRIVER and FIREFOX, unless they are set already.
need_browsers() {
  # The headless shell comes first, since the tests run much faster in it.
  local chromiums=(chromium-headless-shell chromium chromium-browser google-chrome)
  local missing=()
  [[ -n ${CHROMIUM:-} ]] || first_on_path "${chromiums[@]}" >/dev/null ||
    missing+=(chromium-headless-shell fonts-dejavu-core)
  [[ -n ${CHROMEDRIVER:-} ]] || have chromedriver || missing+=(chromium-driver)
  [[ -n ${FIREFOX:-} ]] || first_on_path firefox-esr firefox >/dev/null || missing+=(firefox-esr)
  ((${#missing[@]} == 0)) || apt_install "${missing[@]}"
  CHROMIUM=${CHROMIUM:-$(first_on_path "${chromiums[@]}")}
  CHROMEDRIVER=${CHROMEDRIVER:-$(command -v chromedriver)}
  FIREFOX=${FIREFOX:-$(first_on_path firefox-esr firefox)}
  export CHROMIUM CHROMEDRIVER FIREFOX
}

need_node_packages() {
  have npm || apt_install nodejs npm
  (($(node -p 'parseInt(process.versions.node)') >= 20)) ||
    fail "the browser tests need Node.js 20 or later"
  cmp -s tests/e2e/package-lock.json tests/e2e/node_modules/.installed && return
  say "Installing the browser tests' packages (seconds)"
  npm ci --prefix tests/e2e --no-audit --no-fund --prefer-offline --loglevel error
  cp tests/e2e/package-lock.json tests/e2e/node_modules/.installed
}

need_linters() {
  have shellcheck || apt_install shellcheck
  if ! cargo clippy --version >/dev/null 2>&1 || ! cargo fmt --version >/dev/null 2>&1; then
    say "Adding clippy and rustfmt with rustup"
    rustup component add clippy rustfmt
  fi
}

# need_python PACKAGE…: puts a Python with these packages first on the PATH.
need_python() {
  local home=$CACHE/python package
  if [[ ! -x $home/bin/pip ]]; then
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
    python3 -m venv "$home"
  fi
  export PATH=$home/bin:$PATH
  for package in "$@"; do
    [[ -e $home/has-$package ]] && continue
    say "Installing $package (under a minute)"
    pip install --quiet --disable-pip-version-check "$package"
    touch "$home/has-$package"
  done
}

# Provides the version of maturin that pip would build the package with.
need_maturin() { need_python "$(grep -o 'maturin==[0-9.]*' python/pyproject.toml)"; }
