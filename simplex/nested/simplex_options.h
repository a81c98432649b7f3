// What the two simplex methods have in common besides the tableau.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "core/deadline.h"

namespace subtour {

enum class PivotRule : std::uint8_t {
  fast,           // Falls back on the lexicographic rule in a stall.
  lexicographic,  // Boyd's rules throughout.
};

// For each row of the LP, a dual pivot may spend so many multiplications on knots, and a run of
// pivots so many more. Beyond that, factors with updates are cheaper.
struct KnotBudget {
  std::int32_t each = 16;
  std::int32_t more = 500;
};

struct SimplexOptions {
  PivotRule rule = PivotRule::fast;
  // So many degenerate pivots in a row are a stall. By default, more than there are rows.
  std::optional<std::int64_t> stall_limit{};
  // The fast dual rule works in so many regions at once: by default, more in a larger LP. It lets
  // values lag while directions change more than `long_direction` variables on average.
  std::optional<std::int32_t> regions{};
  std::int32_t long_direction = 70;
  std::optional<KnotBudget> knot_budget{};  // By default, what suits the problem.
  // Dual pivots within a tight cut wait for those outside it. That suits odd sets, but not
  // subtours: see DualSimplex::choose_outermost.
  bool outside_first = false;
  Deadline deadline{};
  std::function<void()> after_pivot{};  // For tests of invariants. It turns the shortcuts off.
};

// Counts degenerate pivots in a row, and says when the lexicographic rule is in force.
class StallWatch {
 public:
  StallWatch(const SimplexOptions& options, std::int32_t rows)
      : always_(options.rule == PivotRule::lexicographic),
        limit_(options.stall_limit.value_or(std::int64_t{rows} + 1000)) {}

  void count(bool degenerate) { run_ = degenerate ? run_ + 1 : 0; }
  [[nodiscard]] bool wants_lexicographic() const { return always_ || run_ >= limit_; }

 private:
  bool always_;
  std::int64_t limit_;
  std::int64_t run_ = 0;
};

}  // namespace subtour
