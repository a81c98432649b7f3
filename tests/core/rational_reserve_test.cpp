#include "core/rational_reserve.h"

#include <gmpxx.h>
#include <gtest/gtest.h>
#include <sys/resource.h>

#include <cstdlib>

namespace subtour {
namespace {

// Takes all the memory that `malloc` can give, and ends with 0 if GMP still gets its sums right.
[[noreturn]] void calculate_without_memory() {
  keep_reserve_for_rationals();
  mpq_class early(1, 3);
  const rlimit nothing_more{0, RLIM_INFINITY};
  ::setrlimit(RLIMIT_AS, &nothing_more);
  for (std::size_t size = std::size_t{1} << 20U; size > 0; size -= 1 + size / 64) {
    for (void* volatile block = &early; block != nullptr;) block = std::malloc(size);
  }
  for (int turn = 0; turn < 2000; ++turn) {  // Which would use the reserve up, if none came back.
    const mpq_class large = (mpq_class(1) << 200'000) + early;
    if (large - (mpq_class(1) << 200'000) != early) std::_Exit(1);
  }
  early <<= 1000;
  std::_Exit((early >> 1000) * 3 == 1 ? 0 : 1);
}

TEST(RationalReserve, ServesOnceTheSystemHasNoMemory) {
#if defined(SUBTOUR_SANITIZE) || !defined(__linux__)
  GTEST_SKIP() << "needs a limit on the address space";
#endif
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT(calculate_without_memory(), testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace subtour
