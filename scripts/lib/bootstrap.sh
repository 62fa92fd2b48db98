# Sourced by every script. Enters the checkout and offers `venv NAME`, which makes
# .venvs/NAME ready to use, fetching uv and Python 3.14 first where they are missing:
#
#   test          pytest, the linters and Home Assistant as a library
#   oldest        the same tests on the oldest supported Home Assistant
#   real          the newest Home Assistant, to run as a process
#   proxy         the same with its ESPHome integration
#   proxy_oldest  the oldest supported one with its ESPHome integration
#   esphome       ESPHome itself, to generate firmware
#
# shellcheck shell=bash
set -euo pipefail

cd "$(dirname "${BASH_SOURCE[0]}")/../.."
cache=${XDG_CACHE_HOME:-$HOME/.cache}/plasma_rs232
# Container images often set this, and Home Assistant is then compiled at every start.
unset PYTHONDONTWRITEBYTECODE

say() { echo "$*" >&2; }

die() {
  say "$*"
  exit 1
}

can_apt() { [[ $EUID == 0 ]] && command -v apt-get >/dev/null; }

apt_install() {
  apt-get update -qq >&2
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}

# need COMMAND DEBIAN_PACKAGE
need() {
  command -v "$1" >/dev/null && return
  can_apt || die "This needs $1. Install it (on Debian, the package $2) and try again."
  apt_install "$2"
}

# Sets $uv. Ours goes into the cache, so that the system's Python stays as it is (PEP 668).
find_uv() {
  for uv in uv "$cache/uv/bin/uv"; do
    "$uv" --version &>/dev/null && return
  done
  say "Fetching uv..."
  rm -rf "$cache/uv"
  if python3 -m pip --version &>/dev/null; then
    python3 -m pip install --quiet --target "$cache/uv" uv >&2
  elif python3 -m venv "$cache/uv" &>/dev/null ||
    { can_apt && apt_install ca-certificates python3-venv && python3 -m venv --clear "$cache/uv"; }; then
    "$cache/uv/bin/pip" install --quiet uv >&2
  else
    die "Neither uv nor pip is here. Install uv (https://docs.astral.sh/uv/) and try again."
  fi
}

# Sets $python to an interpreter that Home Assistant accepts.
find_python() {
  local wanted='>=3.14.2,<3.15'
  python=$("$uv" python find --no-project --system "$wanted" 2>/dev/null) && return
  if [[ ! -e $cache/python/.complete ]]; then
    say "Fetching Python 3.14..."
    if "$uv" python install --no-bin 3.14; then
      python=$("$uv" python find --no-project --system "$wanted")
      return
    fi
    can_apt || die "uv could not fetch Python. Put a python3.14 (3.14.2 or later) on PATH and try again."
    say "uv could not fetch Python, so it comes from Debian's packages instead."
  fi
  python=$(scripts/lib/debian-python314 "$cache/python")
}

venv() {
  local folder=.venvs/$1 files stamp
  case $1 in
    test) files=(requirements_test.txt requirements_test_common.txt) ;;
    oldest) files=(requirements_test_oldest.txt requirements_test_common.txt) ;;
    real | proxy) files=(requirements_real.txt) ;;
    proxy_oldest | esphome) files=("requirements_$1.txt") ;;
  esac
  # A venv's commands hold absolute paths, so a moved checkout needs new ones too.
  stamp=$(cat - "${files[@]}" devtools/component_requirements.py <<<"$PWD" | cksum)
  mkdir -p .venvs
  (
    # Two scripts started together must not build the same folder.
    if command -v flock >/dev/null; then flock 9; fi
    [[ -x $folder/bin/python && -e $folder/stamp && $(<"$folder/stamp") == "$stamp" ]] && exit

    find_uv
    find_python
    # Assist's audio libraries have no wheels for this Python.
    [[ $1 != test && $1 != oldest ]] || need c++ g++
    say "Installing $folder (once)..."
    "$uv" venv --quiet --clear --no-project --python "$python" "$folder"
    local install=("$uv" pip install --quiet --python "$folder" -r "${files[0]}")
    "${install[@]}"
    if [[ $1 != esphome ]]; then
      "$folder/bin/python" -m devtools.component_requirements "$1" >"$folder/components.txt"
      "${install[@]}" -r "$folder/components.txt"
    fi
    echo "$stamp" >"$folder/stamp"
  ) 9>"$folder.lock"
}
