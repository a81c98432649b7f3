#include "core/large_pages.h"

#include <sys/mman.h>

namespace subtour {

void prefer_large_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t page = std::size_t{1} << 21U;
  if (bytes >= 2 * page && std::align(page, page, block, bytes) != nullptr) {
    madvise(block, bytes / page * page, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace subtour
