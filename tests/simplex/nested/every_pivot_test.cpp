#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "simplex/nested/knots.h"
#include "solver/bound/relaxation.h"
#include "tests/simplex/nested/invariants.h"
#include "tests/simplex/nested/pivot_audit.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

// Counts of pivots, by what they met.
struct Coverage {
  PivotCounts pivots;
  std::int64_t compared = 0;
  std::int64_t with_odd_cycle = 0;
  std::int64_t with_cut_in_knot = 0;
  std::int64_t with_nested_cuts = 0;

  void note(const Basis& basis) {
    const Knots knots(basis);
    const std::vector<RowId> cuts = basis.tree().cuts();
    const auto is_in_knot = [&](RowId cut) { return knots.rows(knots.numbers()[cut]).size() > 1; };
    const auto is_nested = [&](RowId cut) { return basis.tree().parent(cut) != no_row; };
    with_odd_cycle += cuts.empty() && knots.count() < basis.city_count() ? 1 : 0;
    with_cut_in_knot += std::any_of(cuts.begin(), cuts.end(), is_in_knot) ? 1 : 0;
    with_nested_cuts += std::any_of(cuts.begin(), cuts.end(), is_nested) ? 1 : 0;
  }
};

Defect find_pivot_defect(const Lp<double>& lp, Method method, PivotHistory& history, int seed) {
  const Snapshot snapshot = take_snapshot(lp);
  const auto find_infeasibility =
      method == Method::primal ? find_primal_infeasibility : find_dual_infeasibility;
  if (Defect defect = find_basis_defect(snapshot)) return defect;
  if (Defect defect = find_infeasibility(snapshot)) return defect;
  if (Defect defect = find_solve_defect(lp.basis(), snapshot, seed)) return defect;
  return history.record(snapshot, method);
}

// Stops at the first defect, since a broken basis may pivot for ever.
Defect audit(const Problem& problem, Relaxation relaxation, SimplexOptions options,
             Coverage& coverage) {
  Statistics statistics;
  RelaxationSolver solver(problem, options, statistics);
  PivotHistory history(/*forbids_repeats=*/options.rule == PivotRule::lexicographic);
  std::int64_t primal_before = 0;
  options.after_pivot = [&] {
    const PivotCounts& pivots = statistics.pivots;
    const Method method = pivots.primal > primal_before ? Method::primal : Method::dual;
    primal_before = pivots.primal;
    const auto seed = static_cast<int>(coverage.compared + pivots.primal + pivots.dual);
    if (const Defect defect = find_pivot_defect(*solver.lp(), method, history, seed)) {
      throw std::logic_error(fmt::format("after {} primal and {} dual pivots, {}", pivots.primal,
                                         pivots.dual, *defect));
    }
    coverage.note(solver.lp()->basis());
  };
  try {
    if (!solver.solve(relaxation)) return std::nullopt;
  } catch (const std::logic_error& error) {
    return error.what();
  }
  coverage.pivots += statistics.pivots;
  coverage.compared += history.comparisons();
  const Snapshot optimum = take_snapshot(*solver.lp());
  for (const auto find : {find_basis_defect, find_primal_infeasibility, find_dual_infeasibility}) {
    if (const Defect defect = find(optimum)) return "at the optimum, " + *defect;
  }
  return std::nullopt;
}

// The parameter is the stall limit, or one of these.
constexpr int fast_rule = -1;
constexpr int lexicographic_rule = 0;

class EveryPivot : public testing::TestWithParam<int> {
 protected:
  static SimplexOptions options() {
    if (GetParam() == fast_rule) return {};
    if (GetParam() == lexicographic_rule) return {.rule = PivotRule::lexicographic};
    return {.stall_limit = GetParam()};
  }
};

TEST_P(EveryPivot, KeepsTheInvariantsOfTheSubtourLp) {
  Coverage coverage;
  for (int kind = 0; kind < instance_kind_count; ++kind) {
    const std::int64_t dual_before = coverage.pivots.dual;
    for (int seed = 0; seed < seeds_to_try(12); ++seed) {
      const int spread = kind < undirected_kind_count ? 41 : 20;
      const Instance instance =
          random_instance(static_cast<InstanceKind>(kind), 5 + seed * 7 % spread, seed);
      EXPECT_EQ(audit(tour_problem(instance), Relaxation::subtour, options(), coverage),
                std::nullopt)
          << instance_kind_names[kind] << ", seed " << seed;
    }
    EXPECT_GT(coverage.pivots.dual, dual_before) << instance_kind_names[kind];
  }
  EXPECT_GT(coverage.pivots.primal, 500);
  EXPECT_GT(coverage.pivots.dual, 300);
  EXPECT_GT(coverage.pivots.degenerate, 300);
  EXPECT_GT(coverage.compared, 500);
  EXPECT_GT(coverage.with_odd_cycle, 100);
  EXPECT_GT(coverage.with_cut_in_knot, 100);
  EXPECT_GT(coverage.with_nested_cuts, 100);
}

TEST_P(EveryPivot, KeepsTheInvariantsWithGeneralDegreesAndCapacities) {
  Coverage coverage;
  for (int seed = 0; seed < seeds_to_try(88); ++seed) {
    const int kind = seed % undirected_kind_count;
    const Instance instance = random_instance(static_cast<InstanceKind>(kind), 3 + seed % 28, seed);
    const Problem problem =
        problem_with_demands(instance, random_demands(instance.city_count, seed));
    EXPECT_EQ(audit(problem, Relaxation::two_factor, options(), coverage), std::nullopt)
        << instance_kind_names[kind] << ", seed " << seed;
  }
  EXPECT_GT(coverage.pivots.primal, 300);
  EXPECT_GT(coverage.pivots.degenerate, 50);
  EXPECT_GT(coverage.compared, 100);
  EXPECT_GT(coverage.with_odd_cycle, 50);
}

std::string rule_name(const testing::TestParamInfo<int>& rule) {
  if (rule.param == fast_rule) return "fast";
  if (rule.param == lexicographic_rule) return "lexicographic";
  return fmt::format("stall_limit_{}", rule.param);
}

INSTANTIATE_TEST_SUITE_P(Rules, EveryPivot, testing::Values(fast_rule, lexicographic_rule, 1, 2),
                         rule_name);

}  // namespace
}  // namespace subtour
