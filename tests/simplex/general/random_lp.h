// Seeded LPs of any shape, and what GLPK makes of an LP.
#pragma once

#include <cstdint>

#include "simplex/general/lp.h"
#include "simplex/general/options.h"
#include "tests/support/random_instances.h"

namespace subtour::general {

struct LpKind {
  bool has_real_entries;
  bool is_boxed;       // Every column has two bounds.
  bool is_degenerate;  // Most rows are tight at one point, and most costs tie.
  bool is_feasible;    // Otherwise it may or may not be.

  // All sixteen in turn.
  explicit LpKind(int seed)
      : has_real_entries(seed % 2 == 1),
        is_boxed(seed / 2 % 2 == 1),
        is_degenerate(seed / 4 % 2 == 1),
        is_feasible(seed / 8 % 2 == 1) {}
};

// Its bounds hold 0.
[[nodiscard]] NewColumn random_column(const LpKind& kind, RandomDraws& random);
[[nodiscard]] double random_entry(const LpKind& kind, RandomDraws& random);
void add_random_row(const LpKind& kind, RandomDraws& random, Lp& lp);
[[nodiscard]] Lp random_lp(const LpKind& kind, std::int32_t rows, std::int32_t columns,
                           RandomDraws& random);

struct Answer {
  End end;
  double objective;  // If optimal.
};

// On the true costs.
[[nodiscard]] Answer solve_by_glpk(const Lp& lp);

}  // namespace subtour::general
