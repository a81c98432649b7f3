// A loop whose writes go to places that it reads from memory.
//
// Each read after such a write may have to wait until the processor knows where that goes. Reading
// for a few items before writing for any pays that wait once for them all.
#pragma once

#include <cstddef>

namespace subtour {

// Calls write(read(0)), ..., write(read(count - 1)). No write may change what a later read gives.
template <class Read, class Write>
inline void in_groups(std::size_t count, const Read& read, const Write& write) {
  std::size_t at = 0;
  for (; at + 4 <= count; at += 4) {
    const auto first = read(at);
    const auto second = read(at + 1);
    const auto third = read(at + 2);
    const auto fourth = read(at + 3);
    write(first);
    write(second);
    write(third);
    write(fourth);
  }
  for (; at < count; ++at) write(read(at));
}

}  // namespace subtour
