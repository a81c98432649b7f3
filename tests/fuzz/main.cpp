// The entry point for libFuzzer. The variable SUBTOUR_FUZZ_TARGET names the target.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string_view>

#include "tests/fuzz/targets.h"

namespace {

const subtour::FuzzTarget& chosen_target() {
  const char* const name = std::getenv("SUBTOUR_FUZZ_TARGET");
  for (const subtour::FuzzTarget& target : subtour::fuzz_targets()) {
    if (name != nullptr && target.name == name) return target;
  }
  std::cerr << "Set SUBTOUR_FUZZ_TARGET to the name of a target in tests/fuzz/targets.h\n";
  std::_Exit(2);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const subtour::FuzzTarget& target = chosen_target();
  target.accepts({reinterpret_cast<const char*>(data), size});
  return 0;
}
