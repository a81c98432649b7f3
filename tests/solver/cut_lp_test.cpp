// The LP with crossing rows: its factors against the matrix, and its bounds against definitions.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "solver/bound/relaxation.h"
#include "solver/cuts/cut_rounds.h"
#include "solver/tour/incumbent.h"
#include "tests/support/layouts.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

CutPlan comb_plan() {
  return {.stages = {{Family::tightened, Family::blossoms, Family::combs}}, .most_rounds = 3};
}

// Calls check(lp) at the optimum of the subtour LP, if there is one.
template <class Check>
void at_subtour_optimum(const Instance& instance, const Check& check) {
  const Problem problem = tour_problem(instance);
  const SimplexOptions options;
  Statistics statistics;
  RelaxationSolver solver(problem, options, statistics);
  if (!solver.solve(Relaxation::subtour)) return;
  CutContext context = context_for(problem, *solver.lp(), {});
  CutLp lp(context, state_of_nested(*solver.lp(), context.pool), statistics);
  check(lp);
}

double reduced_cost_by_definition(const CutLp& lp, CityId u, CityId v) {
  const IdVector<RowId, double>& duals = lp.lp().duals();
  double cost = lp.context().problem.network->cost(u, v) - duals[row_of(u)] - duals[row_of(v)];
  for (const CutLp::Row& row : lp.rows()) cost -= duals[row.row] * coefficient_of(*row.cut, u, v);
  return cost;
}

double bound_by_definition(const CutLp& lp) {
  const IdVector<RowId, double>& duals = lp.lp().duals();
  double bound = 0.0;
  for (const CutLp::Row& row : lp.rows()) {
    EXPECT_GT(duals[row.row], -1e-7);
    bound += duals[row.row] * row.cut->demand;
  }
  for (const CityId u : IdRange<CityId>(lp.graph().city_count())) {
    bound += 2.0 * duals[row_of(u)];
    for (const CityId v : IdRange<CityId>(index_of(u)))
      bound += std::min(0.0, reduced_cost_by_definition(lp, u, v));
  }
  return bound;
}

TEST(CutLp, PointAndDualsCertifyEachOther) {
  std::int64_t combs = 0;
  for (int seed = 0; seed < seeds_to_try(16); ++seed) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    at_subtour_optimum(
        laid_out(seed % 2 == 0 ? Layout::uniform : Layout::far_clusters, 70, seed), [&](CutLp& lp) {
          CutRounds rounds(lp, seed);
          ASSERT_NE(rounds.run(comb_plan()), RoundsEnd::unsolved);
          const Support point = lp.support();
          CutExpander expander(point.graph);
          for (const CutLp::Row& row : lp.rows())
            EXPECT_LT(expander.violation(*row.cut, point.values), 1e-6);
          const double margin = 1e-8 * rounds.bound();
          EXPECT_NEAR(rounds.prices().bound(), lp.lp().objective(), margin);
          EXPECT_NEAR(rounds.prices().bound(), bound_by_definition(lp), margin);
          combs += lp.statistics().cuts[static_cast<std::size_t>(CutSource::blossom)];
        });
  }
  EXPECT_GT(combs, 0);
}

TEST(CutLp, UpdatedFactorsStillInvertTheBasis) {
  at_subtour_optimum(laid_out(Layout::uniform, 150, 3), [](CutLp& lp) {
    std::int32_t most_updates = 0;
    lp.context().simplex.after_pivot = [&] {
      const Basis& basis = lp.lp().basis();
      most_updates = std::max(most_updates, lp.lp().update_count());
      const VarId var = basis.owned_by(RowId{most_updates % basis.city_count()});
      Tableau<double> tableau(lp.lp());
      for (const auto& [other, entry] : tableau.row(var).entries) {
        EXPECT_TRUE(!basis.is_basic(other) || std::abs(entry - (other == var ? 1.0 : 0.0)) < 1e-9);
      }
    };
    CutRounds(lp, 0).run(comb_plan());
    EXPECT_GT(most_updates, 10);
  });
}

TEST(CutLp, MakesABasisOfAnyColumns) {
  at_subtour_optimum(laid_out(Layout::uniform, 60, 5), [](CutLp& lp) {
    ASSERT_EQ(lp.solve(forbidden, true).end, DualEnd::optimal);
    for (const VarState place : {VarState::basic, VarState::at_lower, VarState::at_upper}) {
      LpState state = lp.state([](VarId) { return true; });
      for (LpState::Column& column : state.columns) column.state = place;
      CutLp other(lp.context(), state, lp.statistics());
      ASSERT_EQ(other.solve(forbidden, true).end, DualEnd::optimal);
      EXPECT_NEAR(other.lp().objective(), lp.lp().objective(), 1e-9 * lp.lp().objective());
    }
  });
}

TEST(CutPrices, KeepEveryEdgeOfEveryTourUpToTheLevel) {
  for (int seed = 0; seed < seeds_to_try(20); ++seed) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    const auto kind = seed % 2 == 0 ? InstanceKind::points : InstanceKind::negative_costs;
    at_subtour_optimum(random_instance(kind, 7, seed), [](CutLp& lp) {
      CutRounds rounds(lp, 0);
      rounds.run(comb_plan());
      const double level = rounds.bound() + 0.1 * std::abs(rounds.bound());
      const auto reserve = rounds.prices().survivors(level, 100);
      ASSERT_TRUE(reserve.has_value());
      Cycle cycle;
      for (const CityId city : IdRange<CityId>(7)) cycle.push_back(city);
      do {
        const double length = length_of(lp.context().problem, cycle);
        ASSERT_GE(length, rounds.bound());
        for (std::size_t at = 0; at < cycle.size() && length <= level; ++at) {
          const auto arcs = reserve->graph.at(cycle[at]);
          ASSERT_TRUE(std::ranges::any_of(
              arcs, [&](const auto& arc) { return arc.head == cycle[(at + 1) % 7]; }));
        }
      } while (std::next_permutation(cycle.begin() + 1, cycle.end()));
    });
  }
}

TEST(CutPool, GivesEqualCutsOneNumberAndHidesLocalOnes) {
  const auto set_of = [](int a, int b, int c) {
    return CitySet({CityId{a}, CityId{b}, CityId{c}});
  };
  CutPool pool;
  const CutId first = pool.add(normalised(subtour_cut(set_of(0, 1, 2), CutSource::mincut), 6));
  EXPECT_EQ(pool.add(normalised(subtour_cut(set_of(3, 4, 5), CutSource::components), 6)), first);
  pool.add({.terms = {{set_of(0, 1, 2)}}, .demand = 4}, /*is_local=*/true);
  std::vector<CityPair> triangles;
  triangles.reserve(6);
  for (int city = 0; city < 6; ++city)
    triangles.push_back({CityId{city}, CityId{city / 3 * 3 + (city + 1) % 3}});
  const auto found = pool.search({Incidence(6, triangles), std::vector(6, 1.0)}, 0.0);
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found.front().id, first);
  EXPECT_EQ(found.front().violation, 2.0);
}

}  // namespace
}  // namespace subtour
