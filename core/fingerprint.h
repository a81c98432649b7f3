// A digest of the costs of an instance, which ties a stored proof to it.
#pragma once

#include <cstdint>

#include "core/instance.h"

namespace subtour {

// Covers the cities, the costs or what they follow from, and the fixed edges; not names, labels or
// the layout of the file. It only tells a mix-up apart from a false proof, and no check relies on
// it. Certificates store it, so it must never change.
[[nodiscard]] std::uint64_t fingerprint_of(const Instance& instance);

}  // namespace subtour
