// Packed LPs come back as they were, and a pool forgets what matters least.
#include "search/packed_lp.h"

#include <gtest/gtest.h>

#include <array>
#include <map>
#include <tuple>

#include "tests/support/random_instances.h"

namespace subtour::search {
namespace {

using general::State;

LpState random_state(RandomDraws& draws) {
  constexpr std::array states = {State::at_lower, State::at_upper, State::basic};
  LpState state;
  for (std::uint64_t key = 0; key < 200; ++key) {
    if (draws.between(0, 3) == 0) continue;
    const std::int32_t lower = draws.between(0, 9) == 0 ? draws.between(-1000, 1000) : 0;
    state.columns.push_back({ColumnKey{key % 2 == 0 ? scramble(key) : key}, lower,
                             lower + draws.between(1, 2), states[draws.between(0, 2)]});
  }
  for (int row = 0; row < 30; ++row) state.base_rows.push_back(states[draws.between(0, 2)]);
  return state;
}

auto by_key(const LpState& state) {
  std::map<ColumnKey, std::tuple<int, int, State>> columns;
  for (const auto& [key, lower, upper, place] : state.columns) columns[key] = {lower, upper, place};
  return columns;
}

TEST(PackedLp, ColumnsComeBackAndTakeLittleRoomNearTheReference) {
  for (int seed = 0; seed < 50; ++seed) {
    RandomDraws draws(seed);
    const LpState reference = seed == 0 ? LpState() : as_reference(random_state(draws));
    const LpState state = random_state(draws);
    const std::string bytes = pack_columns(state, reference);
    const LpState back = unpack_columns(bytes, reference);
    EXPECT_EQ(back.columns.size(), state.columns.size());
    EXPECT_EQ(by_key(back), by_key(state));
    EXPECT_EQ(back.base_rows, state.base_rows);
    EXPECT_EQ(pack_columns(reference, reference).size(), 1U);
    EXPECT_THROW(std::ignore = unpack_columns(bytes.substr(0, bytes.size() / 2), reference),
                 std::out_of_range);
  }
}

TEST(PackedLp, RowsComeBackInTheOrderOfThePool) {
  const std::vector<NamedRow> rows =
      unpack_rows(pack_rows({{CutId{1} << 40U, State::basic, true, {4, infinity}},
                             {7, State::at_lower, false, {}},
                             {7, State::at_upper, true, {-infinity, -2}}}));
  ASSERT_EQ(rows.size(), 3U);
  EXPECT_TRUE(rows[0].cut == 7 && rows[0].state == State::at_lower && !rows[0].is_branching);
  EXPECT_TRUE(rows[1].cut == 7 && rows[1].bounds == (Interval{-infinity, -2}));
  EXPECT_TRUE(rows[2].cut == CutId{1} << 40U && rows[2].bounds == (Interval{4, infinity}));
}

TEST(Pool, KeepsTheYoungestThenTheNeededAndAllBranchings) {
  std::vector<PooledCut> cuts;
  for (CutId id = 0; id < 10; ++id)
    cuts.push_back({id, nullptr, 100 - static_cast<std::int64_t>(id)});
  thin_out(cuts, {{0, Need::branching}, {1, Need::cut}, {3, Need::cut}, {4, Need::cut}},
           /*recent=*/2, /*needed=*/2);
  std::vector<CutId> kept(cuts.size());
  std::ranges::transform(cuts, kept.begin(), &PooledCut::id);
  EXPECT_EQ(kept, (std::vector<CutId>{0, 3, 4, 8, 9}));
}

}  // namespace
}  // namespace subtour::search
