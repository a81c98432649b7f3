# shellcheck shell=bash disable=SC2034
# What all the scripts share.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
jobs=${SUBTOUR_JOBS:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}

# shellcheck source=scripts/lib/packages.sh
source "$root/scripts/lib/packages.sh"
# shellcheck source=scripts/lib/install.sh
source "$root/scripts/lib/install.sh"
# shellcheck source=scripts/lib/python.sh
source "$root/scripts/lib/python.sh"

# configure FOLDER CMAKE_OPTION...
# Every switch of the project has its default unless it is given.
# Does nothing if the options are unchanged.
configure() {
  local folder=$1
  local options=(-DSUBTOUR_{PYTHON,TESTS,BENCHMARKS,WERROR,{,THREAD_}SANITIZE,FUZZ,PRECOMPILE}"=OFF"
    -DCMAKE_BUILD_TYPE=Release -DSUBTOUR_UNITY=ON "${@:2}")
  local stamp=$folder/configured-with
  if [[ $stamp -nt $folder/CMakeCache.txt && $(<"$stamp") == "${options[*]}" ]]; then return; fi
  if command -v ninja >/dev/null; then export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}; fi
  rm -f "$stamp"
  if ! cmake -S "$root" -B "$folder" --log-level=WARNING "${options[@]}"; then
    name_wanted_packages
    return 1
  fi
  echo "${options[*]}" >"$stamp"
}
