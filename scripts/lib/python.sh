# shellcheck shell=bash
# Virtual environments. Expects `root` to be the top of the checkout.

venv=${root:?}/build/venv # That of the tests and the linters.

# ensure_python_tools REQUIREMENT...
# Does nothing if the environment has been given just these before.
ensure_python_tools() {
  local stamp
  stamp=$venv/has-$(cksum <<<"$*" | cut -d ' ' -f 1)
  ensure_packages "${python_packages[@]:?}"
  [[ -x $venv/bin/pip ]] || python3 -m venv "$venv"
  [[ -e $stamp ]] || { "$venv/bin/pip" install --quiet "$@" && touch "$stamp"; }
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
