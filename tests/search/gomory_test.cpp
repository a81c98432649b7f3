// Gomory and mod-k cuts at the vertices that a cutting plane method visits.
#include "solver/cuts/gomory.h"

#include <gtest/gtest.h>

#include <map>
#include <utility>
#include <vector>

#include "separation/combs/combs.h"
#include "separation/parity/mod_k.h"
#include "separation/parity/zero_half.h"
#include "solver/cuts/cut_point.h"
#include "tests/search/prepared_search.h"
#include "tests/support/cut_checks.h"
#include "tests/support/gap_instances.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

// The LP of a complete graph, with the subtour cuts that its point violated.
class CompleteLp {
 public:
  explicit CompleteLp(Instance instance)
      : run_(std::move(instance)), lp_(run_.context(), all_edges(), run_.statistics) {
    add({});
  }

  [[nodiscard]] const search::NodeLp& lp() const { return lp_; }
  // A shortest tour.
  [[nodiscard]] Support tour() {
    run_.search->run(run_.statistics);
    return *run_.incumbent.support();
  }

  // Adds these cuts and all violated subtour cuts.
  void add(std::vector<Cut> cuts) {
    do {
      lp_.add_cuts(rows_for(std::move(cuts)));
      static_cast<void>(lp_.solve(infinity, false));
      cuts = find_subtours(support_of(lp_));
    } while (!cuts.empty());
  }

 private:
  [[nodiscard]] search::LpState all_edges() const {
    search::LpState state;
    for (const CityId u : run_.problem.degrees.ids()) {
      for (const CityId v : IdRange<CityId>(index_of(u)))
        state.columns.push_back({key_of(u, v), 0, 1});
    }
    return state;
  }

  PreparedSearch run_;
  search::NodeLp lp_;
};

TEST(Gomory, CutsHoldForAllToursRoundAfterRound) {
  constexpr std::int32_t most = 6;
  int cut_count = 0;
  for (int seed = 0; seed < seeds_to_try(200); ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    const std::int32_t city_count = 8 + seed % 5;
    CompleteLp relaxation(gap_instance(GapKind::real, city_count, seed));
    for (int round = 0; round < 4; ++round) {
      const Support point = support_of(relaxation.lp());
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

// Too large for all tours. But a cut must hold at a shortest one.
TEST(Gomory, AndParityCutsAreFoundAmongTightBlossoms) {
  std::map<std::int32_t, int> counts;  // By prime, and Gomory cuts at 0.
  for (int seed = 0; seed < seeds_to_try(12); ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    CompleteLp relaxation(random_instance(InstanceKind::points, 80, seed));
    std::vector<Cut> all;
    for (int round = 0; round < 12; ++round) {
      const Support point = support_of(relaxation.lp());
      std::vector<const Cut*> rows;
      for (const auto& row : relaxation.lp().rows()) rows.push_back(&cut_of(*row.row));
      for (const std::int32_t prime : {3, 5}) {
        for (Cut& cut : find_mod_k_cuts(point, rows, prime, seed, {})) {
          EXPECT_NEAR(violation_by_definition(cut, point), 2 * (prime - 1), 1e-4);
          ++counts[prime];
          all.push_back(std::move(cut));
        }
      }
      for (Cut& cut : find_zero_half_cuts(point, ShrunkPoint(point), {.cuts = rows}, seed, {})) {
        EXPECT_GT(violation_by_definition(cut, point), 1e-3);
        ++counts[2];
        all.push_back(std::move(cut));
      }
      for (Cut& cut : find_gomory_cuts(relaxation.lp(), 10)) {
        EXPECT_GT(violation_by_definition(cut, point), 2.0 - 1e-4);
        ++counts[0];
        all.push_back(std::move(cut));
      }
      std::vector<Cut> blossoms = find_blossoms(ShrunkPoint(point), {});
      relaxation.add(blossoms.empty() ? find_combs(ShrunkPoint(point), {}, seed, {})
                                      : std::move(blossoms));
    }
    const Support end = relaxation.tour();
    for (const Cut& cut : all) {
      EXPECT_LT(violation_by_definition(cut, end), 1e-4);
      EXPECT_EQ(find_derivation_defect(cut, 80), std::nullopt);
    }
  }
  for (const std::int32_t kind : {0, 2, 3, 5}) EXPECT_GT(counts[kind], 0) << kind;
}

}  // namespace
}  // namespace subtour
