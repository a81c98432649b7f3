// The LP of a node: its bounds, fixings and pool against their definitions.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "search/rounds.h"
#include "separation/combs/combs.h"
#include "solver/cuts/cut_point.h"
#include "tests/search/prepared_search.h"
#include "tests/support/gap_instances.h"
#include "tests/support/general_invariants.h"
#include "tests/support/layouts.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

using search::NodeLp;

search::Rounds comb_rounds(PreparedSearch& run, NodeLp& lp, int seed = 0) {
  search::CutPlan plan =
      plan_with({{Family::tightened, Family::blossoms, Family::combs}}, run.search->model());
  plan.most_rounds = 3;
  return {lp, run.node_bound, plan, static_cast<std::uint64_t>(seed)};
}

double reduced_cost_by_definition(const NodeLp& lp, const IdVector<RowId, double>& duals, CityId u,
                                  CityId v) {
  double cost = lp.context().model.cost(key_of(u, v)) - duals[row_of(u)] - duals[row_of(v)];
  for (const NodeLp::Row& row : lp.rows())
    cost -= duals[row.id] * coefficient_of(cut_of(*row.row), u, v);
  return cost;
}

TEST(Rounds, ForgiveWeakRoundsOnlyIfCutsWereLeftOver) {
  const auto rounds_with = [](std::int32_t batch_size, std::int32_t patience) {
    PreparedSearch run(random_instance(InstanceKind::points, 400, 1));
    NodeLp lp = run.root_lp();
    search::CutPlan plan = plan_with({{Family::blossoms}}, run.search->model());
    plan.batch_size = batch_size;
    plan.most_batches = 1;
    plan.least_gain = infinity;
    plan.patience = patience;
    EXPECT_EQ(search::Rounds(lp, run.node_bound, plan, 0).run(), search::RoundsEnd::tailed_off);
    return run.statistics.rounds;
  };
  EXPECT_EQ(rounds_with(1, 0), 1);
  EXPECT_EQ(rounds_with(1, 2), 3);
  EXPECT_EQ(rounds_with(10'000, 2), 1);
}

TEST(Trail, GivesAMeanOfTheLastPoints) {
  PreparedSearch run(random_instance(InstanceKind::points, 100, 3));
  NodeLp lp = run.root_lp();
  const auto value_in = [](const search::SparsePoint& point, search::ColumnKey key) {
    const auto found = std::ranges::find(point, key, &search::ColumnValue::key);
    return found == point.end() ? 0.0 : found->value;
  };
  search::Trail trail;
  const search::SparsePoint first = trail.extend(lp, 1);
  comb_rounds(run, lp).run();
  const search::SparsePoint mean = trail.extend(lp, 1);
  const search::SparsePoint alone = trail.extend(lp, 1);

  int moved = 0;
  for (const search::ColumnId column : lp.lp().column_ids()) {
    const search::ColumnKey key = lp.key(column);
    EXPECT_NEAR(value_in(mean, key), 0.6 * lp.value(column) + 0.4 * value_in(first, key), 1e-8);
    EXPECT_NEAR(value_in(alone, key), lp.value(column), 1e-8);
    moved += std::abs(value_in(first, key) - lp.value(column)) > 0.1 ? 1 : 0;
  }
  EXPECT_GT(moved, 0);
}

double bound_by_definition(const NodeLp& lp) {
  const IdVector<RowId, double> duals = lp.for_model(lp.lp().duals());
  double bound = -lp.context().options.origin;
  for (const NodeLp::Row& row : lp.rows()) {
    EXPECT_GT(duals[row.id], -1e-7);
    bound += duals[row.id] * cut_of(*row.row).demand;
  }
  for (const CityId u : IdRange<CityId>(city_count_of(lp))) {
    bound += 2.0 * duals[row_of(u)];
    for (const CityId v : IdRange<CityId>(index_of(u)))
      bound += std::min(0.0, reduced_cost_by_definition(lp, duals, u, v));
  }
  return bound;
}

TEST(NodeLp, PointAndDualsCertifyEachOther) {
  std::int64_t blossoms = 0;
  for (int seed = 0; seed < seeds_to_try(16); ++seed) {
    SCOPED_TRACE(seed);
    PreparedSearch run(laid_out(seed % 2 == 0 ? Layout::uniform : Layout::far_clusters, 70, seed));
    NodeLp lp = run.root_lp();
    search::Rounds rounds = comb_rounds(run, lp, seed);
    ASSERT_NE(rounds.run(), search::RoundsEnd::unsolved);
    const Support point = support_of(lp);
    CutExpander expander(point.graph);
    for (const NodeLp::Row& row : lp.rows()) {
      EXPECT_LT(expander.violation(cut_of(*row.row), point.values), 1e-6);
      blossoms += cut_of(*row.row).source == CutSource::blossom ? 1 : 0;
    }
    const double margin = 1e-8 * *run.subtour_bound;
    EXPECT_NEAR(rounds.prices().bound(), lp.objective(), margin);
    EXPECT_NEAR(rounds.prices().bound(), bound_by_definition(lp), margin);
  }
  EXPECT_GT(blossoms, 0);
}

TEST(Rounds, RoughOnesProveWhatTheirDualsSayAndTailOffAtAnOptimum) {
  int rough_points = 0;
  for (int seed = 0; seed < seeds_to_try(8); ++seed) {
    SCOPED_TRACE(seed);
    PreparedSearch run(random_instance(InstanceKind::points, 150, seed));
    run.context().options.simplex.pivots_before_roughness = 0;
    NodeLp lp = run.root_lp();
    search::CutPlan plan = plan_with({{Family::zero_half}}, run.search->model());
    plan.roughness = {.usual = 0.4, .for_separators = 0.1};
    plan.most_rounds = 1;
    const double margin = 1e-6 * *run.subtour_bound;
    for (int pass = 0; pass < 2; ++pass) {
      search::Rounds rounds(lp, run.node_bound, plan, pass);
      ASSERT_NE(rounds.run(), search::RoundsEnd::unsolved);
      rough_points += general::find_primal_infeasibility(lp.lp()) ? 1 : 0;
      EXPECT_NEAR(rounds.prices().bound(), bound_by_definition(lp), margin);
    }
    plan.least_gain = infinity;
    search::Rounds last(lp, run.node_bound, plan, 0);
    ASSERT_EQ(last.run(), search::RoundsEnd::tailed_off);
    EXPECT_EQ(general::find_primal_infeasibility(lp.lp()), std::nullopt);
    EXPECT_TRUE(find_subtours(support_of(lp)).empty());
    EXPECT_NEAR(last.prices().bound(), lp.objective(), margin);
  }
  EXPECT_GT(rough_points, 0);
}

TEST(NodeLp, KeepsTheInvariantsOfTheSimplexThroughItsRounds) {
  PreparedSearch run(laid_out(Layout::uniform, 150, 3));
  NodeLp lp = run.root_lp();
  run.context().options.simplex.after_pivot = [&] {
    EXPECT_EQ(general::find_defect(lp.lp()), std::nullopt);
  };
  comb_rounds(run, lp).run();
  EXPECT_GT(run.statistics.pivots.dual, 30);
}

TEST(NodeLp, WritesTheCutAroundTwoCitiesAsOneEdge) {
  PreparedSearch run(random_instance(InstanceKind::points, 9, 0));
  NodeLp lp = run.root_lp();
  const auto [u, v] = ends_of(lp.key(search::ColumnId{0}));
  ASSERT_EQ(lp.add_cuts({row_for(subtour_cut(CitySet({u, v}), CutSource::mincut))}), 1);
  const RowId row = lp.rows().back().id;
  ASSERT_EQ(lp.lp().row(row).size(), 1U);
  EXPECT_EQ(lp.lp().row(row).front().value, -2.0);
  EXPECT_EQ(lp.lp().bounds(lp.lp().logical(row)), (Interval{-2.0, infinity}));
}

TEST(NodeLp, MakesABasisOfAnyColumns) {
  using general::State;
  PreparedSearch run(laid_out(Layout::uniform, 60, 5));
  NodeLp lp = run.root_lp();
  ASSERT_EQ(lp.solve(infinity, true).end, general::End::optimal);
  for (const State place : {State::basic, State::at_lower, State::at_upper}) {
    search::LpState state = lp.state();
    for (search::Column& column : state.columns) column.state = place;
    NodeLp other(lp.context(), state, lp.statistics());
    ASSERT_EQ(other.solve(infinity, true).end, general::End::optimal);
    EXPECT_NEAR(other.objective(), lp.objective(), 1e-9 * *run.subtour_bound);
  }
}

// An edge goes, or is fixed, just if the bound and its reduced cost add up to more than the level.
TEST(Fixing, FollowsTheReducedCostsToTheLastEdge) {
  int fixed_at_one = 0;
  for (int seed = 0; seed < seeds_to_try(40); ++seed) {
    SCOPED_TRACE(seed);
    PreparedSearch run(gap_instance(seed % 2 == 0 ? GapKind::real : GapKind::real_tolls, 16, seed));
    NodeLp lp = run.root_lp();
    search::Rounds rounds = comb_rounds(run, lp);
    rounds.run();
    const double room = 0.37 * (1 + seed);
    const double level = rounds.prices().bound() + room;
    const search::LpState state = fix_by_reduced_costs(lp, rounds.prices(), level, 1000);
    run.search->eliminate_columns(lp, rounds.prices(), level);
    for (const CityId u : IdRange<CityId>(16)) {
      for (const CityId v : IdRange<CityId>(index_of(u))) {
        const double reduced_cost =
            reduced_cost_by_definition(lp, lp.for_model(lp.lp().duals()), u, v);
        EXPECT_EQ(run.search->model().pricer().survives(u, v), reduced_cost <= room);
        const auto column = std::ranges::find(state.columns, key_of(u, v), &search::Column::key);
        const bool is_kept = column != state.columns.end();
        EXPECT_EQ(is_kept, lp.find(key_of(u, v)) && reduced_cost <= room);
        EXPECT_EQ(is_kept && column->lower == 1, reduced_cost < -room);
        fixed_at_one += reduced_cost < -room ? 1 : 0;
      }
    }
  }
  EXPECT_GT(fixed_at_one, 10);
}

TEST(Fixing, KeepsEveryEdgeOfEveryTourUpToTheLevel) {
  for (int seed = 0; seed < seeds_to_try(20); ++seed) {
    SCOPED_TRACE(seed);
    const auto kind = seed % 2 == 0 ? InstanceKind::points : InstanceKind::negative_costs;
    PreparedSearch run(random_instance(kind, 7, seed));
    NodeLp lp = run.root_lp();
    search::Rounds rounds = comb_rounds(run, lp);
    rounds.run();
    const double level = run.node_bound.value() + 0.1 * std::abs(*run.subtour_bound);
    run.search->eliminate_columns(lp, rounds.prices(), level);
    const mpq_class offset = run.tolls->total() + run.context().options.origin;
    Cycle cycle;
    for (const CityId city : IdRange<CityId>(7)) cycle.push_back(city);
    do {
      const mpq_class value = exact_length_of(run.problem, cycle).value() - offset;
      ASSERT_TRUE(value >= run.node_bound.value());
      for (std::size_t at = 0; at < cycle.size() && value <= level; ++at)
        ASSERT_TRUE(run.search->model().pricer().survives(cycle[at], cycle[(at + 1) % 7]));
    } while (std::next_permutation(cycle.begin() + 1, cycle.end()));
  }
}

TEST(Pool, KeepsOneCopyOfEqualCutsAndFindsTheViolated) {
  const auto cut_around = [](int a, int b, int c, CutSource source) {
    return row_for(normalised(subtour_cut(CitySet({CityId{a}, CityId{b}, CityId{c}}), source), 6));
  };
  const PreparedSearch run(random_instance(InstanceKind::points, 6, 0));
  search::Pool pool(run.search->model());
  std::vector cuts = {cut_around(0, 1, 2, CutSource::mincut),
                      cut_around(0, 1, 3, CutSource::mincut),
                      cut_around(3, 4, 5, CutSource::components)};
  pool.add(cuts);
  EXPECT_EQ(cuts[0], cuts[2]);
  std::vector<CityPair> triangles;
  triangles.reserve(6);
  for (int city = 0; city < 6; ++city)
    triangles.push_back({CityId{city}, CityId{city / 3 * 3 + (city + 1) % 3}});
  CutPoint point({Incidence(6, triangles), std::vector(6, 1.0)});
  EXPECT_EQ(pool.violated(point, 0.0), std::vector{cuts[0]});
  EXPECT_EQ(point.violation(*cuts[0]), 2.0);
}

}  // namespace
}  // namespace subtour
