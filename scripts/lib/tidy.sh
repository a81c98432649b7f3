# shellcheck shell=bash
# Runs clang-tidy on several sources at a time. Most of its work goes on the headers of the standard
# library and GoogleTest, which a batch walks once. A batch that fails is split, down to single
# files, so joining files never causes a finding.

# Prints a line for each batch: sources of one top folder whose file-level names all differ.
# Paths are relative to the checkout.
tidy_batches() {
  awk -v most=16 '
    function place(   batch, name, fits) {
      for (batch = 1; ; ++batch) {
        fits = size[folder, batch] < most
        for (name in names) if ((folder, batch, name) in taken) fits = 0
        if (fits) break
      }
      for (name in names) taken[folder, batch, name] = 1
      files[folder, batch] = files[folder, batch] (size[folder, batch]++ ? " " : "") file
      split("", names)
    }
    FNR == 1 {
      if (file) place()
      file = folder = FILENAME
      if (file ~ /\.cpp$/ && file !~ /\/main\.cpp$/) sub(/\/.*/, "", folder)
    }
    /^[[a-z]|^[A-Z][a-z]/ && !/^(namespace|template|using namespace)/ {
      line = $0
      sub(/ *([({=;]| : ).*/, "", line)
      sub(/.*[ &*]/, "", line)
      names[line] = 1
    }
    END {
      place()
      for (key in files) print size[key], files[key]
    }' "$@" | sort -rn | cut -d ' ' -f 2-
}

# tidy_batch BUILD_FOLDER FILE...
tidy_batch() {
  local build=$1 files=("${@:2}")
  local tidy=(clang-tidy -p "$build" --quiet --extra-arg={-UNDEBUG,-w,-fno-caret-diagnostics})
  if ((${#files[@]} == 1)); then
    "${tidy[@]}" "${files[0]}"
    return
  fi
  local others status=0 half=$((${#files[@]} / 2))
  others=$(mktemp "$build/batch.XXXXXX")
  printf '#include "%s"  // NOLINT\n' "${files[@]:1}" >"$others"
  # The included sources count as headers, so the filter must let them through.
  "${tidy[@]}" --header-filter='.*' --extra-arg={-include,"$others"} "${files[0]}" &>/dev/null ||
    status=1
  rm "$others"
  ((status != 0)) || return 0
  status=0
  tidy_batch "$build" "${files[@]:0:half}" || status=1
  tidy_batch "$build" "${files[@]:half}" || status=1
  return "$status"
}
