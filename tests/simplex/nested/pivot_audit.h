// The checks after a pivot that need more than one snapshot: its forerunners, or the basis itself.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "simplex/nested/lp.h"
#include "tests/simplex/nested/invariants.h"
#include "tests/simplex/nested/snapshot.h"

namespace subtour {

enum class Method : std::uint8_t { primal, dual };

// The bases that one method has visited since the last change of costs, rows or columns.
class PivotHistory {
 public:
  explicit PivotHistory(bool forbids_repeats) : forbids_repeats_(forbids_repeats) {}

  // Describes an objective that has moved the wrong way, or a forbidden repeat.
  [[nodiscard]] Defect record(const Snapshot& lp, Method method);
  // How many bases had a predecessor to be compared with.
  [[nodiscard]] std::int64_t comparisons() const { return comparisons_; }

 private:
  bool forbids_repeats_;
  std::optional<Snapshot> last_;
  Method method_ = Method::primal;
  std::set<std::vector<VarState>> visited_;
  std::int64_t comparisons_ = 0;
};

// Compares the sparse solves with `basis`, in both senses, against dense ones with `lp`. The seed
// picks the right sides.
[[nodiscard]] Defect find_solve_defect(const Basis& basis, const Snapshot& lp, int seed);

}  // namespace subtour
