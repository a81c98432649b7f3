# shellcheck shell=bash
# Runs clang-tidy on many sources at a time. Most of its work goes on the headers of the standard
# library and GoogleTest, which a batch walks once. Paths are relative to the checkout, which must
# be the current folder.

# tidy_batches BUILD_FOLDER FILE...
# Prints a line for each batch, the longest first. The batches are units as the build makes them,
# but larger. A batch takes the flags of its first file, and those of a test suit any source.
tidy_batches() {
  local list=$1/batches.$$ files
  # The extension module alone needs the headers of Python, so its sources stay among themselves.
  printf '%s\n' "${@:2}" | sed -n '/^python\//p' | xargs -r echo
  files=$(printf '%s\n' "${@:2}" | sed '/^python\//d; s|^tests/|0 &|' | LC_ALL=C sort |
    sed 's|^0 ||' | paste -s -d ';' -)
  [[ -n $files ]] || return 0
  cmake -DMOST=48 -DSOURCES="$files" -DOUTPUT="$list" -P cmake/print_units.cmake || return
  awk '{ print NF, $0 }' "$list" | sort -rn | cut -d ' ' -f 2-
  rm "$list"
}

# tidy_batch BUILD_FOLDER FILE...
tidy_batch() {
  local build=$1 files=("${@:2}")
  local tidy=(clang-tidy -p "$build" --quiet
    --extra-arg={-UNDEBUG,-w,-fno-caret-diagnostics,-I"$PWD/api",-DSUBTOUR_VERSION='"0"'})
  if ((${#files[@]} == 1)); then
    "${tidy[@]}" "${files[0]}"
    return
  fi
  local others output status=0
  others=$(mktemp "$build/batch.XXXXXX")
  printf '#include "%s"  // NOLINT\n' "${files[@]:1}" >"$others"
  # The included sources count as headers, so the filter must let them through.
  output=$("${tidy[@]}" --header-filter='.*' --extra-arg={-include,"$others"} "${files[0]}" 2>&1) ||
    status=1
  rm "$others"
  ((status != 0)) || return 0
  if [[ $output != *clang-diagnostic-error* ]]; then
    echo "$output"
    return 1
  fi

  # Joining may be why it does not compile. So part the files with errors from the rest, or else
  # halve the batch.
  local file first=() second=()
  for file in "${files[@]}"; do
    if grep -q "/$file:.*clang-diagnostic-error" <<<"$output"; then
      first+=("$file")
    else
      second+=("$file")
    fi
  done
  if ((${#first[@]} == 0 || ${#second[@]} == 0)); then
    first=("${files[@]:0:${#files[@]}/2}") second=("${files[@]:${#files[@]}/2}")
  fi
  echo "lint: splitting a batch: $(grep -m 1 clang-diagnostic-error <<<"$output")"
  status=0
  tidy_batch "$build" "${first[@]}" || status=1
  tidy_batch "$build" "${second[@]}" || status=1
  return "$status"
}
