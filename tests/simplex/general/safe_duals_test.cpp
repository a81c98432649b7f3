// Safe bounds and rays, against the same sum in exact fractions.
#include "simplex/general/safe_duals.h"

#include <gmpxx.h>
#include <gtest/gtest.h>

#include <cmath>
#include <optional>

#include "simplex/general/solve.h"
#include "tests/simplex/general/random_lp.h"

namespace subtour::general {
namespace {

// Nothing for minus infinity. It also checks the reduced costs.
std::optional<mpq_class> exact_bound(const Lp& lp, const SafeDuals& duals) {
  IdVector<VarId, mpq_class> reduced_costs;
  for (const VarId var : lp.var_ids())
    reduced_costs.push_back(duals.is_ray() ? 0 : lp.true_cost(var));
  for (const RowId row : lp.row_ids()) {
    reduced_costs[lp.logical(row)] = duals.multipliers()[row];
    for (const auto& [column, entry] : lp.row(row))
      reduced_costs[Lp::var(column)] -= mpq_class(duals.multipliers()[row]) * entry;
  }
  for (const ColumnId column : lp.column_ids()) {
    EXPECT_TRUE(duals.reduced_cost(column).lower <= reduced_costs[Lp::var(column)]);
    EXPECT_TRUE(duals.reduced_cost(column).upper >= reduced_costs[Lp::var(column)]);
  }
  mpq_class sum;
  for (const VarId var : lp.var_ids()) {
    if (reduced_costs[var] == 0) continue;
    const double bound = reduced_costs[var] > 0 ? lp.bounds(var).lower : lp.bounds(var).upper;
    if (std::isinf(bound)) return std::nullopt;
    sum += reduced_costs[var] * bound;
  }
  return sum;
}

double checked_bound(const Lp& lp, const IdVector<RowId, double>& multipliers, Multipliers kind) {
  const SafeDuals duals(lp, multipliers, kind);
  const double bound = duals.bound().value();
  const std::optional<mpq_class> exact = exact_bound(lp, duals);
  EXPECT_TRUE(bound == -infinity || (exact && bound <= *exact));
  return bound;
}

TEST(SafeDuals, ProveTheOptimumOrThatThereIsNone) {
  int optima = 0;
  int rays = 0;
  for (int seed = 0; seed < seeds_to_try(800); ++seed) {
    SCOPED_TRACE(seed);
    const LpKind kind(seed);
    RandomDraws random(seed);
    Lp lp = random_lp(kind, 15, 20, random);
    PivotCounts counts;
    const Outcome outcome = solve(lp, {}, {}, counts);
    const double bound = checked_bound(lp, lp.duals(), Multipliers::duals);
    if (outcome.end == End::infeasible) {
      const double excess = checked_bound(lp, outcome.ray, Multipliers::ray);
      EXPECT_TRUE(excess > 0.0 || !kind.is_boxed);
      rays += excess > 0.0 ? 1 : 0;
    } else if (kind.is_boxed) {
      EXPECT_NEAR(bound, lp.objective(), 1e-9 * (1.0 + std::abs(bound)));
      ++optima;
    }
  }
  EXPECT_GT(optima, 100);
  EXPECT_GT(rays, 30);
}

TEST(SafeDuals, HoldForAnyMultipliers) {
  for (int seed = 0; seed < seeds_to_try(400); ++seed) {
    SCOPED_TRACE(seed);
    const LpKind kind(seed | 10);  // Boxed and feasible.
    RandomDraws random(seed);
    const Lp lp = random_lp(kind, 8, 10, random);
    IdVector<RowId, double> multipliers(lp.row_count());
    for (double& value : multipliers)
      value = std::ldexp(random.fraction() - 0.5, random.between(-60, 60));
    if (seed % 10 == 0) multipliers[RowId{0}] = std::nan("");
    const double bound = checked_bound(lp, multipliers, Multipliers::duals);
    EXPECT_GT(bound, -infinity);
    EXPECT_LE(bound, solve_by_glpk(lp).objective + 1e-12);
    EXPECT_LE(checked_bound(lp, multipliers, Multipliers::ray), 0.0);
  }
}

TEST(SafeDuals, ProveThatAnEmptyRowCannotBeMet) {
  Lp lp;
  lp.add_row({}, {2.0, infinity});
  EXPECT_EQ(checked_bound(lp, IdVector<RowId, double>(1, 1.0), Multipliers::ray), 2.0);
}

TEST(SafeBound, DifferencesAreRoundedOutwardsOnlyIfTheyMustBe) {
  EXPECT_EQ(difference_down(1.0, 0x1p-60), 1.0 - 0x1p-53);
  EXPECT_EQ(difference_up(1.0, 0x1p-60), 1.0);
  EXPECT_EQ(difference_up(0x1p-60, -1.0), 1.0 + 0x1p-52);
  EXPECT_EQ(difference_down(1e15 + 3, 1e15), 3.0);
}

}  // namespace
}  // namespace subtour::general
