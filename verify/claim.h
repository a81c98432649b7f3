// What a proof has to show of every tour.
#pragma once

#include <gmpxx.h>

#include <optional>

namespace subtour::verify {

struct Claim {
  std::optional<mpq_class> bound;  // Nothing if there is to be no tour at all.
  mpq_class step;                  // It divides the bound and every length, or is 0.

  // Whether it holds for a tour that is known to be at least this long.
  [[nodiscard]] bool follows_from(const mpq_class& length) const {
    return bound && (length >= *bound || length + step > *bound);
  }
};

}  // namespace subtour::verify
