// Both methods against GLPK, with the invariants checked after every pivot.
#include <gtest/gtest.h>

#include <array>
#include <atomic>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

#include "simplex/general/dual_simplex.h"
#include "simplex/general/primal_simplex.h"
#include "simplex/general/solve.h"
#include "tests/simplex/general/random_lp.h"
#include "tests/support/general_invariants.h"

namespace subtour::general {
namespace {

class GeneralSimplex : public testing::Test {
 protected:
  Options checking(const Lp& lp) {
    return {.after_pivot = [this, &lp] {
      const bool is_dual = std::exchange(dual_pivots_, counts.dual) != counts.dual;
      EXPECT_EQ(find_defect(lp), std::nullopt);
      EXPECT_EQ(is_dual ? find_dual_infeasibility(lp) : find_primal_infeasibility(lp),
                std::nullopt);
      most_updates = std::max(most_updates, lp.update_count());
    }};
  }

  End expect_agreement(Lp& lp) {
    EXPECT_EQ(find_defect(lp), std::nullopt);
    const Answer expected = solve_by_glpk(lp);
    const End end = solve(lp, checking(lp), {}, counts).end;
    EXPECT_EQ(end, expected.end);
    ++ends[end];
    if (end != End::optimal) return end;
    EXPECT_NEAR(lp.objective(), expected.objective, 1e-7 * (1.0 + std::abs(expected.objective)));
    EXPECT_FALSE(lp.has_shifted_costs());
    EXPECT_EQ(find_primal_infeasibility(lp), std::nullopt);
    EXPECT_EQ(find_dual_infeasibility(lp), std::nullopt);
    return end;
  }

  PivotCounts counts;
  std::map<End, int> ends;
  std::int32_t most_updates = 0;

 private:
  std::int64_t dual_pivots_ = 0;
};

// Over the variables that are not fixed.
double squared_length_of_row(const Lp& lp, VarId basic) {
  const auto counts = [&](VarId var) { return lp.bounds(var).lower != lp.bounds(var).upper; };
  TableauRow row;
  row.compute(lp, basic);
  double sum = counts(basic) ? 1.0 : 0.0;
  for (const auto& [var, entry] : row.entries()) sum += counts(var) ? entry * entry : 0.0;
  return sum;
}

TEST(NormSketch, FollowsTheLengthsOfTheTableauThroughPivots) {
  int count = 0;
  int far_off = 0;
  double total = 0.0;
  for (int seed = 0; seed < 64; ++seed) {
    RandomDraws random(seed);
    Lp lp = random_lp(LpKind(seed), 25, 40, random);
    PivotCounts counts;
    const Options options;
    std::ignore = DualSimplex(lp, options, counts).solve();
    for (const VarId var : lp.var_ids()) {
      if (!lp.is_basic(var) || lp.update_count() < 5) continue;
      const double exact = squared_length_of_row(lp, var) * Lanes::count;
      if (exact == 0.0) continue;
      ++count;
      total += lp.norm(var) / exact;
      far_off += lp.norm(var) > 3 * exact || lp.norm(var) < exact / 4 ? 1 : 0;
    }
  }
  ASSERT_GT(count, 500);
  EXPECT_NEAR(total / count, 1.0, 0.15);
  EXPECT_LT(far_off, count / 50);
}

TEST_F(GeneralSimplex, AgreesWithGlpkOnSmallLpsOfEveryKind) {
  const int seeds = seeds_to_try(1600);
  for (int seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE(seed);
    RandomDraws random(seed);
    const std::int32_t rows = random.between(1, 20);
    Lp lp = random_lp(LpKind(seed), rows, random.between(1, 25), random);
    expect_agreement(lp);
  }
  for (const End end : {End::optimal, End::infeasible, End::unbounded})
    EXPECT_GT(ends[end], seeds / 10);
  EXPECT_GT(counts.primal, seeds / 2);
  EXPECT_GT(counts.dual, seeds);
  EXPECT_GT(counts.degenerate, seeds);
}

TEST_F(GeneralSimplex, AgreesWithGlpkOverSeveralFactorisations) {
  for (int seed = 0; seed < seeds_to_try(32); ++seed) {
    SCOPED_TRACE(seed);
    RandomDraws random(seed);
    Lp lp = random_lp(LpKind(seed), 120, 150, random);
    expect_agreement(lp);
  }
  EXPECT_EQ(most_updates, pivots_per_factorisation);
  EXPECT_GT(ends[End::optimal], 0);
}

template <TypedId Id>
std::vector<Id> some_of(std::int32_t count, RandomDraws& random) {
  std::vector<Id> ids;
  for (const Id id : IdRange<Id>(count - 1)) {
    if (random.fraction() < 0.2) ids.push_back(id);
  }
  return ids;
}

void change_at_random(const LpKind& kind, RandomDraws& random, Lp& lp) {
  switch (random.between(0, 5)) {
    case 0:
      add_random_row(kind, random, lp);
      break;
    case 1: {
      SparseLines<ColumnId> entries;
      while (entries.size() < lp.row_count()) {
        if (random.fraction() < 0.5)
          entries.push(ColumnId{random.between(0, 1)}, random_entry(kind, random));
        entries.close_line();
      }
      lp.add_columns(std::vector{random_column(kind, random), random_column(kind, random)},
                     entries);
      break;
    }
    case 2:
      lp.remove_rows(some_of<RowId>(lp.row_count(), random));
      break;
    case 3:
      lp.remove_columns(some_of<ColumnId>(lp.column_count(), random));
      break;
    case 4: {
      const VarId var{random.between(0, lp.basis().size() - 1)};
      lp.set_bounds(var, random_column(kind, random).bounds);
      break;
    }
    default:
      Basis basis = lp.basis();
      for (State& state : basis) state = static_cast<State>(random.between(0, 4));
      lp.set_basis(basis);
  }
}

TEST_F(GeneralSimplex, GoesOnAfterAnyChange) {
  for (int seed = 0; seed < seeds_to_try(160); ++seed) {
    RandomDraws random(seed);
    Lp lp = random_lp(LpKind(seed), 14, 18, random);
    for (int turn = 0; turn < 12; ++turn) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", turn " << turn);
      change_at_random(LpKind(seed), random, lp);
      if (turn % 3 != 0) expect_agreement(lp);
    }
  }
  EXPECT_GT(ends[End::optimal], seeds_to_try(500));
}

TEST_F(GeneralSimplex, ASavedBasisNeedsNoPivotAndACopyIsLeftAlone) {
  for (int seed = 10; seed < 320; seed += 16) {
    RandomDraws random(seed);
    Lp lp = random_lp(LpKind(seed), 20, 30, random);
    Lp copy = lp;
    ASSERT_EQ(expect_agreement(lp), End::optimal);
    const Basis saved = lp.basis();
    const double optimum = lp.objective();
    lp.remove_columns(std::vector{ColumnId{3}});

    copy.set_basis(saved);
    const PivotCounts before = counts;
    expect_agreement(copy);
    EXPECT_EQ(counts.primal + counts.dual, before.primal + before.dual);
    EXPECT_NEAR(copy.objective(), optimum, 1e-9 * std::abs(optimum));
  }
}

TEST_F(GeneralSimplex, TheDualMethodStopsAtItsLimits) {
  RandomDraws random(1);
  const Lp start = random_lp(LpKind(10), 40, 60, random);
  const double optimum = solve_by_glpk(start).objective;
  Lp lp = start;
  const Options options = checking(lp);
  DualSimplex dual(lp, options, counts);
  EXPECT_EQ(dual.solve({.pivots = 3}).end, End::unfinished);
  EXPECT_EQ(counts.dual, 3);
  const double limit = (lp.objective() + optimum) / 2;
  EXPECT_EQ(dual.solve({.objective = limit}).end, End::cut_off);
  EXPECT_GT(lp.objective(), limit);
  EXPECT_LT(lp.objective(), optimum);

  const std::atomic<bool> cancel = true;
  EXPECT_THROW((void)solve(lp, {.deadline = {std::nullopt, &cancel}}, {}, counts), Stopped);
  expect_agreement(lp);
}

TEST_F(GeneralSimplex, ARoughSolveStopsNearTheBoundsAndBelowTheOptimum) {
  constexpr double roughness = 0.5;
  int unfinished = 0;
  for (int seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    RandomDraws random(seed);
    Lp lp = random_lp(LpKind(11), 150, 200, random);
    const double optimum = solve_by_glpk(lp).objective;
    const Options options;
    DualSimplex dual(lp, options, counts);
    ASSERT_EQ(dual.solve({.roughness = roughness}).end, End::rough);
    for (const VarId var : lp.var_ids()) EXPECT_LE(std::abs(lp.excess(var)), roughness);
    EXPECT_EQ(find_dual_infeasibility(lp), std::nullopt);
    EXPECT_LT(lp.objective(), optimum + 1e-6);
    unfinished += find_primal_infeasibility(lp) ? 1 : 0;
    EXPECT_EQ(dual.solve().end, End::optimal);
    EXPECT_EQ(find_primal_infeasibility(lp), std::nullopt);
  }
  EXPECT_GT(unfinished, 0);
}

// With no costs every dual pivot is degenerate, until the stall is noticed.
TEST_F(GeneralSimplex, ALongRunOfDegeneratePivotsIsPerturbed) {
  constexpr std::int32_t size = 300;
  Lp lp;
  lp.add_columns(std::vector<NewColumn>(size + 1, {0.0, {0.0, infinity}}));
  for (std::int32_t at = 0; at < size; ++at)
    lp.add_row({{ColumnId{at}, 1.0}, {ColumnId{at + 1}, -1.0}}, {1.0, infinity});
  const Options options = checking(lp);
  EXPECT_EQ(DualSimplex(lp, options, counts).solve().end, End::optimal);
  EXPECT_TRUE(lp.has_shifted_costs());
  EXPECT_LT(counts.degenerate, counts.dual);
}

// Beale's example, on which the textbook rule cycles.
TEST_F(GeneralSimplex, ThePrimalMethodDoesNotCycle) {
  Lp lp;
  const Interval positive{0.0, infinity};
  lp.add_columns(std::vector<NewColumn>{
      {-0.75, positive}, {20.0, positive}, {-0.5, {0.0, 1.0}}, {6.0, positive}});
  for (const auto& row : {std::array{0.25, -8.0, -1.0, 9.0}, {0.5, -12.0, -0.5, 3.0}}) {
    SparseVector<ColumnId> entries;
    for (const double entry : row) entries.push_back({ColumnId{count_of(entries)}, entry});
    lp.add_row(entries, {-infinity, 0.0});
  }
  const Options options = checking(lp);
  EXPECT_EQ(PrimalSimplex(lp, options, counts).solve({.pivots = 20}), End::optimal);
  EXPECT_NEAR(lp.objective(), -1.25, 1e-12);
}

TEST(GeneralInvariants, NoticeAPointOrABasisThatIsWrong) {
  RandomDraws random(2);
  Lp lp = random_lp(LpKind(10), 10, 12, random);
  lp.refresh();
  EXPECT_NE(find_dual_infeasibility(lp), std::nullopt);
  lp.set_bounds(lp.logical(RowId{0}), {1000.0, infinity});
  EXPECT_NE(find_primal_infeasibility(lp), std::nullopt);
  EXPECT_EQ(find_defect(lp), std::nullopt);
  TableauColumn column;
  column.compute(lp, VarId{0});
  lp.move(column, 0.125);
  EXPECT_NE(find_defect(lp), std::nullopt);
}

}  // namespace
}  // namespace subtour::general
