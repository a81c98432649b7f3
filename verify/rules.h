// The five rules by which a proof derives its cuts. docs/tour-proofs.md says why each is valid.
#pragma once

#include <cstdint>
#include <vector>

#include "core/cut_table.h"
#include "verify/rejection.h"

namespace subtour::verify {

// In every tour, the coefficients of its edges add up to at least the demand. That of uv is the
// weight of the terms that part u from v, raised to the next number that is congruent to the
// residues of u and v together. It is *plain* if the modulus is 1.
struct Inequality {
  std::vector<CutTable::Multiple> terms{};
  std::int64_t demand = 0;
  std::int64_t weight = 0;  // Of all terms. Like the demand, it is at most 2^30.
  std::int64_t modulus = 1;
  std::vector<CutTable::Multiple> residues{};  // A city has the sum over the sets that hold it.
};

// What each step concludes, for tours through so many cities, at least 3. Throws Rejection.
[[nodiscard]] std::vector<Inequality> derive(const CutTable& table, std::int32_t city_count);

}  // namespace subtour::verify
