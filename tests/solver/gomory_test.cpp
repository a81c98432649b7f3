// Gomory and mod-k cuts at the vertices that a cutting plane method visits.
#include "solver/cuts/gomory.h"

#include <gtest/gtest.h>

#include <limits>
#include <map>
#include <random>
#include <utility>
#include <vector>

#include "separation/combs/combs.h"
#include "separation/parity/mod_k.h"
#include "tests/support/cut_checks.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

// The LP of a complete graph, which can be moved to other vertices by other costs.
class Relaxation {
 public:
  Relaxation(std::int32_t city_count, int seed)
      : instance_(random_instance(InstanceKind::points, city_count, seed)),
        problem_(tour_problem(instance_)),
        context_{.problem = problem_, .simplex = {}, .typical_cost = 1.0},
        lp_(context_, all_edges(city_count), statistics_) {}

  CutLp& lp() { return lp_; }

  // Makes the support of a point cheap, and solves.
  void aim_at(const Support& point, int seed) {
    RandomDraws draws(seed);
    IdVector<VarId, double> costs(lp_.lp().basis().var_limit(), 0.0);
    for (const VarId var : lp_.columns()) costs[var] = 3.0 + draws.fraction();
    for (std::size_t edge = 0; edge < point.values.size(); ++edge) {
      const auto [u, v] = point.graph.edges()[edge];
      costs[lp_.lp().basis().find_edge(u, v)] -= 3.0 * point.values[edge];
    }
    lp_.lp().set_costs([&](VarId var) { return costs[var]; });
    add({});
  }

  // Adds these cuts and all violated subtour cuts.
  void add(std::vector<Cut> cuts) {
    do {
      std::vector<CutId> ids;
      ids.reserve(cuts.size());
      for (Cut& cut : cuts) ids.push_back(context_.pool.add(std::move(cut)));
      lp_.add_cuts(ids);
      static_cast<void>(lp_.solve(std::numeric_limits<double>::infinity(), false));
      cuts = find_subtours(lp_.support());
    } while (!cuts.empty());
  }

 private:
  static LpState all_edges(std::int32_t city_count) {
    LpState state;
    for (const CityId u : IdRange<CityId>(city_count)) {
      for (const CityId v : IdRange<CityId>(index_of(u))) {
        state.columns.push_back({{v, u}, 0, 1, VarState::at_lower});
      }
    }
    return state;
  }

  Instance instance_;
  Problem problem_;
  Statistics statistics_;
  CutContext context_;
  CutLp lp_;
};

TEST(Gomory, CutsHoldForAllToursRoundAfterRound) {
  constexpr std::int32_t most = 6;
  int cut_count = 0;
  for (int seed = 0; seed < seeds_to_try(200); ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    const std::int32_t city_count = 8 + seed % 5;
    std::mt19937 random(seed);
    Relaxation relaxation(city_count, seed);
    relaxation.aim_at(random_fractional_point(city_count, 1, random), seed);
    for (int round = 0; round < 4; ++round) {
      const Support point = relaxation.lp().support();
      std::vector<Cut> cuts = find_gomory_cuts(relaxation.lp(), most);
      ASSERT_EQ(find_cut_defect(cuts, point, 1e-3), std::nullopt);
      EXPECT_LE(count_of(cuts), most);
      if (round == 0) {
        EXPECT_EQ(cuts.empty(), count_of(point.values) == city_count);
      }
      cut_count += count_of(cuts);
      relaxation.add(std::move(cuts));
    }
  }
  EXPECT_GT(cut_count, seeds_to_try(30));
}

// Too large for all tours. But a cut must hold at the tour in which the cutting ends.
TEST(Gomory, AndModKCutsAreFoundAmongTightBlossoms) {
  std::map<std::int32_t, int> counts;  // By prime, and Gomory cuts at 0.
  for (int seed = 0; seed < seeds_to_try(12); ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    Relaxation relaxation(80, seed);
    relaxation.add({});
    std::vector<Cut> all;
    for (int round = 0; round < 12; ++round) {
      const Support point = relaxation.lp().support();
      std::vector<const Cut*> rows;
      for (const CutLp::Row& row : relaxation.lp().rows()) rows.push_back(row.cut);
      for (const std::int32_t prime : {2, 3, 5}) {
        for (Cut& cut : find_mod_k_cuts(point, rows, prime, seed, {})) {
          EXPECT_NEAR(violation_by_definition(cut, point), cut.is_rounded() ? 2 * (prime - 1) : 1,
                      1e-4);
          ++counts[prime];
          all.push_back(std::move(cut));
        }
      }
      for (Cut& cut : find_gomory_cuts(relaxation.lp(), 10)) {
        EXPECT_GT(violation_by_definition(cut, point), 2.0 - 1e-4);
        ++counts[0];
        all.push_back(std::move(cut));
      }
      std::vector<Cut> blossoms = find_blossoms(point, {});
      relaxation.add(blossoms.empty() ? find_combs(point, {}, seed, {}) : std::move(blossoms));
    }
    const Support end = relaxation.lp().support();
    if (count_of(end.values) > end.graph.city_count()) continue;
    for (const Cut& cut : all) EXPECT_LT(violation_by_definition(cut, end), 1e-4);
  }
  for (const std::int32_t kind : {0, 2, 3, 5}) EXPECT_GT(counts[kind], 0) << kind;
}

}  // namespace
}  // namespace subtour
