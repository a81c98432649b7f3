// The readers, as functions of arbitrary bytes.
//
// Each target either sees an InputError, or checks the invariants of what was read. It throws
// std::logic_error if one is broken, and lets every other exception through.
#pragma once

#include <span>
#include <string_view>

namespace subtour {

struct FuzzTarget {
  std::string_view name;
  bool (*accepts)(std::string_view bytes);  // False after an InputError.
};

// One for each folder of tests/fuzz/seeds. The first byte for "table" chooses the ReadOptions, and
// 0 leaves them all to the content. Those that read no instance go with tests/io/stored/six.tsp.
[[nodiscard]] std::span<const FuzzTarget> fuzz_targets();

}  // namespace subtour
