# shellcheck shell=bash
# What the scripts share: installing packages and building. All of it writes to standard error only.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
readonly root

# need PACKAGE...: installs those of these Debian packages that are missing.
need() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This is not Debian. If something is missing below, install your system's equivalents of: $*" >&2
    return
  fi
  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f='${Package} ${db:Status-Status}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "$package installed" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Install these packages as root, then try again: ${missing[*]}" >&2
      exit 2
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq </dev/null >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    "${missing[@]}" </dev/null >&2
}

need_basics() {
  need g++ cmake ninja-build ccache pkgconf libz3-dev libgmp-dev libfmt-dev libcli11-dev nlohmann-json3-dev \
    libpugixml-dev libmd-dev catch2 z3 cvc5 graphviz git
}

# sanitized COMMAND...: with the stack that the deepest input needs there, where frames are some ten times as large.
sanitized() (
  ulimit -Ss 131072
  "$@"
)

# configure FOLDER [CMAKE-OPTION...]: with options, or if it has not been done.
configure() {
  local folder=$root/$1
  shift
  if (($#)) || [[ ! -f $folder/build.ninja ]]; then
    cmake -S "$root" -B "$folder" -G Ninja --log-level=WARNING "$@" </dev/null >&2
  fi
}

# note_edited FOLDER: a file that differs from the last commit leaves its unit, so that further changes rebuild it alone.
# It stays out after a commit, until there are too many such.
note_edited() {
  local known edited most=12
  known=$(sed -n 's/^TACERT_EDITED:STRING=//p' "$root/$1/CMakeCache.txt")
  edited=$(git -C "$root" diff --name-only HEAD -- '*.cpp' 2>/dev/null) || return 0
  [[ -n $edited && $(wc -l <<<"$edited") -le $most ]] || return 0
  edited=$( (echo "$edited" && tr ';' '\n' <<<"$known") | awk 'NF && !seen[$0]++' | sed "${most}q" | sort | paste -sd ';')
  [[ $edited == "$known" ]] || configure "$1" "-DTACERT_EDITED=$edited"
}

# build FOLDER TARGET...: prints a line for each step, and nothing if there is nothing to do.
# The lock lets several scripts run at once.
build() {
  local folder=$root/$1
  mkdir -p "$folder"
  (
    if command -v flock >/dev/null; then flock 9; fi
    configure "$1"
    note_edited "$1"
    shift
    export CCACHE_BASEDIR=$root
    # Not awk, which on Debian holds lines back until its buffer is full.
    NINJA_STATUS='[%f/%t, %e s] ' ninja -C "$folder" -j "$(getconf _NPROCESSORS_ONLN)" "$@" </dev/null 2>&1 |
      sed -Eu '/^ninja: (Entering directory|no work to do)|Re-checking globbed/d' >&2
  ) 9>"$folder/.lock"
}
