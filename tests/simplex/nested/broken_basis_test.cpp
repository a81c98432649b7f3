#include <gtest/gtest.h>

#include <cmath>
#include <initializer_list>
#include <string_view>
#include <utility>
#include <vector>

#include "solver/bound/relaxation.h"
#include "tests/simplex/nested/invariants.h"
#include "tests/simplex/nested/pivot_audit.h"

namespace subtour {
namespace {

testing::AssertionResult says(const Defect& defect, std::string_view words) {
  if (defect && defect->find(words) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "found " << defect.value_or("no defect");
}

std::vector<CityId> cities(std::initializer_list<int> numbers) {
  std::vector<CityId> found;
  for (const int number : numbers) found.push_back(CityId{number});
  return found;
}

// Only the basic columns, with no cuts. A pair of equal cities is a loop.
Snapshot graph_basis(int city_count, std::initializer_list<std::pair<int, int>> edges) {
  Snapshot lp{.city_count = city_count};
  for (const CityId city : IdRange<CityId>(city_count)) lp.rows.push_back({.cities = {city}});
  for (const auto& [u, v] : edges) {
    const VarId var = lp.vars.push_back({.column = {RowId{u}}, .state = VarState::basic});
    if (u != v) lp.vars[var].column.push_back(RowId{v});
  }
  return lp;
}

TEST(BrokenForest, OddCyclesAndLoopsPass) {
  const Snapshot lp = graph_basis(5, {{0, 1}, {1, 2}, {0, 2}, {3, 3}, {3, 4}});
  EXPECT_EQ(find_forest_defect(lp), std::nullopt);
  EXPECT_EQ(find_rank_defect(lp), std::nullopt);
}

TEST(BrokenForest, EvenCycle) {
  const Snapshot lp = graph_basis(4, {{0, 1}, {1, 2}, {2, 3}, {0, 3}});
  EXPECT_TRUE(says(find_forest_defect(lp), "even cycle"));
  EXPECT_TRUE(says(find_rank_defect(lp), "singular"));
}

TEST(BrokenForest, TwoCyclesInOneComponent) {
  const Snapshot lp = graph_basis(5, {{0, 1}, {1, 2}, {0, 2}, {0, 0}, {3, 4}});
  EXPECT_TRUE(says(find_forest_defect(lp), "3 cities but 4 basic edges"));
  EXPECT_TRUE(says(find_rank_defect(lp), "singular"));
}

TEST(BrokenNesting, CrossingEqualComplementaryAndTrivialCuts) {
  const auto beside_first_three = [](std::initializer_list<int> cut) {
    Snapshot lp = graph_basis(7, {});
    lp.rows.push_back({.cities = cities({0, 1, 2})});
    lp.rows.push_back({.cities = cities(cut)});
    return find_nesting_defect(lp);
  };
  EXPECT_EQ(beside_first_three({0, 1}), std::nullopt);
  EXPECT_EQ(beside_first_three({3, 4, 5}), std::nullopt);
  EXPECT_TRUE(says(beside_first_three({2, 3}), "cross"));
  EXPECT_TRUE(says(beside_first_three({0, 1, 2}), "equal"));
  EXPECT_TRUE(says(beside_first_three({3, 4, 5, 6}), "complements"));
  EXPECT_TRUE(says(beside_first_three({0, 1, 2, 3, 4, 5}), "6 of the 7"));
}

// The optimum for two triangles far apart, whose one cut is tight.
class BrokenBasis : public testing::Test {
 protected:
  void SetUp() override {
    Instance instance{.city_count = 6};
    for (const Point& point :
         {Point{0, 0}, Point{11, 2}, Point{3, 17}, Point{100, 1}, Point{119, 5}, Point{104, 23}}) {
      instance.points.push_back(point);
    }
    const Problem problem = tour_problem(instance);
    const SimplexOptions options;
    Statistics statistics;
    RelaxationSolver solver(problem, options, statistics);
    ASSERT_TRUE(solver.solve(Relaxation::subtour));
    basis = solver.lp()->basis();
    lp = take_snapshot(*solver.lp());
    ASSERT_EQ(find_basis_defect(lp), std::nullopt);
    ASSERT_EQ(find_primal_infeasibility(lp), std::nullopt);
    ASSERT_EQ(find_dual_infeasibility(lp), std::nullopt);
    ASSERT_EQ(lp.cuts().size(), 1U);
    cut = lp.cuts().front();
    for (const VarId var : lp.vars.ids()) {
      if (lp.vars[var].state == VarState::at_lower && lp.vars[var].column.size() == 3) unused = var;
    }
    ASSERT_NE(unused, no_var);
  }

  Basis basis{0};
  Snapshot lp;
  RowId cut = no_row;
  VarId unused = no_var;  // A nonbasic edge at 0 that crosses the cut.
};

TEST_F(BrokenBasis, ColumnMissesACut) {
  lp.vars[unused].column.pop_back();
  EXPECT_TRUE(says(find_column_defect(lp), "does not match the tree"));
  EXPECT_TRUE(says(find_basis_defect(lp), "does not match the tree"));
}

TEST_F(BrokenBasis, RowOwnsANonbasicVariable) {
  lp.rows[cut].owned = unused;
  EXPECT_TRUE(says(find_ownership_defect(lp), "owns no basic variable"));
}

TEST_F(BrokenBasis, RowOwnsAVariableThatMissesIt) {
  lp.rows[cut].owned = Basis::loop(CityId{0});
  lp.vars[lp.rows[cut].owned].state = VarState::basic;
  EXPECT_TRUE(says(find_ownership_defect(lp), "misses it"));
}

TEST_F(BrokenBasis, OneBasicVariableTooMany) {
  lp.vars[unused].state = VarState::basic;
  EXPECT_TRUE(says(find_ownership_defect(lp), "0 owners"));
  EXPECT_TRUE(says(find_rank_defect(lp), "7 rows but 8 basic"));
}

TEST_F(BrokenBasis, NoBasicVariableMeetsTheCut) {
  for (Snapshot::Var& var : lp.vars) std::erase(var.column, cut);
  EXPECT_TRUE(says(find_rank_defect(lp), "singular"));
}

TEST_F(BrokenBasis, NonbasicEdgeIsOffItsBound) {
  lp.vars[unused].value = 0.5;
  EXPECT_TRUE(says(find_tight_cut_defect(lp), "carries 2.5"));
  EXPECT_TRUE(says(find_equation_defect(lp), "nonbasic variable"));
}

TEST_F(BrokenBasis, TooManyTightCuts) {
  lp.rows.push_back(lp.rows[cut]);
  EXPECT_TRUE(says(find_tight_cut_defect(lp), "2 cuts have nonbasic slacks"));
}

TEST_F(BrokenBasis, BasicValueIsWrong) {
  double& value = lp.vars[lp.rows[cut].owned].value;
  for (const double wrong : {-1e-6, 1 + 1e-6, std::nan("")}) {
    value = wrong;
    EXPECT_TRUE(says(find_equation_defect(lp), "adds up to"));
    EXPECT_TRUE(says(find_primal_infeasibility(lp), "outside [0, 1]"));
  }
}

TEST_F(BrokenBasis, BasicEdgeHasAReducedCost) {
  lp.vars[lp.rows[cut].owned].cost += 1e-6;
  EXPECT_TRUE(says(find_reduced_cost_defect(lp), "basic variable"));
}

TEST_F(BrokenBasis, NonbasicEdgeWouldGain) {
  lp.vars[unused].cost -= lp.vars[unused].reduced_cost + 1e-6;
  EXPECT_TRUE(says(find_reduced_cost_defect(lp), "records reduced cost"));
  EXPECT_TRUE(says(find_dual_infeasibility(lp), "would gain"));
}

TEST_F(BrokenBasis, SolvesUseAnotherMatrix) {
  EXPECT_EQ(find_solve_defect(basis, lp, /*seed=*/0), std::nullopt);
  std::swap(lp.rows[cut].owned, lp.rows[RowId{0}].owned);
  EXPECT_TRUE(says(find_solve_defect(basis, lp, /*seed=*/0), "the arcs gives"));
}

TEST_F(BrokenBasis, ObjectiveMovesTheWrongWay) {
  for (const Method method : {Method::primal, Method::dual}) {
    PivotHistory history(/*forbids_repeats=*/false);
    const double progress = method == Method::primal ? -1e-6 : 1e-6;
    EXPECT_EQ(history.record(lp, method), std::nullopt);
    lp.vars[unused].value += progress;
    EXPECT_EQ(history.record(lp, method), std::nullopt);
    lp.vars[unused].value -= progress;
    EXPECT_TRUE(says(history.record(lp, method), "the objective went"));
  }
}

TEST_F(BrokenBasis, BasisComesTwiceWithTheSameCosts) {
  PivotHistory history(/*forbids_repeats=*/true);
  EXPECT_EQ(history.record(lp, Method::dual), std::nullopt);
  lp.vars[unused].cost += 1.0;
  EXPECT_EQ(history.record(lp, Method::dual), std::nullopt);
  EXPECT_TRUE(says(history.record(lp, Method::dual), "twice"));
}

}  // namespace
}  // namespace subtour
