# shellcheck shell=bash
# Virtual environments. Expects `root` to be the top of the checkout.

venv=${root:?}/build/venv # That of the tests and the linters.

# make_environment FOLDER
make_environment() {
  local wheels=("${private_root:?}"/usr/share/python-wheels/pip-*.whl)
  if [[ -e ${wheels[0]} ]]; then # The system's Python does not see a pip that was only unpacked.
    python3 -m venv --without-pip "$1"
    "$1/bin/python" "${wheels[0]}/pip" install --quiet --no-index "${wheels[0]}"
  else
    python3 -m venv "$1"
  fi
}

# ensure_python_tools REQUIREMENT...
# Does nothing if the environment has been given just these before.
ensure_python_tools() {
  local stamp
  stamp=$venv/has-$(cksum <<<"$*" | cut -d ' ' -f 1)
  ensure_packages "${python_packages[@]:?}"
  [[ -x $venv/bin/pip ]] || make_environment "$venv"
  [[ -e $stamp ]] || { "$venv/bin/pip" install --quiet "$@" && touch "$stamp"; }
}

# Sets `python_options`, with which a build has the package.
prepare_python_build() {
  local headers
  ensure_python_tools "${python_build_tools[@]:?}"
  python_options=(-DSUBTOUR_PYTHON=ON -DPython_EXECUTABLE="$venv/bin/python")
  headers=$private_root$(python3 -c 'import sysconfig; print(sysconfig.get_path("include"))')
  if [[ -e $headers/Python.h ]]; then python_options+=(-DPython_INCLUDE_DIR="$headers"); fi
}

# check_environment FOLDER
# Runs the README's first example and both commands, with the package in this virtual environment.
check_environment() {
  local example sample=$root/docs/samples/sample.tsp
  example=$(awk '/^```python$/ { inside = 1; next } inside && /^```$/ { exit } inside' \
    "$root/README.md")
  "$1/bin/python" -I -c "$example" | grep optimal &&
    "$1/bin/subtour" tour "$sample" | grep optimal &&
    "$1/bin/subtour-cluster" tour "$sample" --processes 2 | grep optimal
}
