// Searches that are stopped, saved, renumbered, split and merged, against unbroken ones.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <atomic>
#include <cmath>
#include <condition_variable>
#include <mutex>
#include <random>

#include "io/read_instance.h"
#include "solver/tour/state/state_bytes.h"
#include "solver/tour/tour.h"
#include "tests/io/scratch_folder.h"
#include "tests/support/gap_instances.h"
#include "tests/support/random_instances.h"
#include "tests/support/shared_files.h"
#include "tests/support/shuffle.h"
#include "verify/verify.h"

namespace subtour {
namespace {

// Points near the edges of a flat tetrahedron, which make a search branch (Hougardy and Zhong).
Instance tetrahedron(int seed, bool has_real_costs) {
  RandomDraws draws(seed);
  const std::vector<Point> corners = {{0, 0, 0}, {2000, 0, 0}, {1000, 1732, 0}, {1000, 577, 0}};
  Instance instance{.metric = has_real_costs ? Metric::euclidean : Metric::rounded_euclidean};
  for (std::size_t a = 0; a < corners.size(); ++a) {
    instance.points.push_back(corners[a]);
    for (std::size_t b = 0; b < a; ++b) {
      for (int at = 1, parts = a < 3 ? 6 : 4; at < parts; ++at) {
        const auto between = [&](int axis) {
          return std::lerp(corners[a][axis], corners[b][axis], 1.0 * at / parts) +
                 draws.between(-9, 9);
        };
        instance.points.push_back({between(0), between(1), 0});
      }
    }
  }
  instance.city_count = instance.points.size();
  return instance;
}

Instance instance_for(int seed) {
  if (seed % 4 < 2) return tetrahedron(seed, seed % 4 == 1);
  return gap_instance(static_cast<GapKind>(seed % gap_kind_count), 30, seed);
}

// Stops at the first news after so many nodes.
TourState work_on(const Instance& instance, const TourState* from, std::int64_t nodes,
                  int threads) {
  std::atomic<bool> cancel = false;
  const auto watch = [&](const Progress& now) {
    if (now.nodes >= nodes) cancel = true;
  };
  const TourResult result = solve_tour(instance, {.branches_early = true,
                                                  .threads = threads,
                                                  .cancel = &cancel,
                                                  .progress = watch,
                                                  .keeps_state = true,
                                                  .resume = from});
  if (result.lower_bound) {
    EXPECT_EQ(result.state->lower_bound(), *result.lower_bound);
  }
  return state_of_bytes(bytes_of(*result.state));
}

TourState shuffled(TourState state, std::mt19937& random) {
  if (!state.search) return state;
  std::vector<std::int32_t> order(state.search->nodes.begin(), state.search->nodes.end());
  shuffle_items(order, random);
  IdVector<CityId, std::int32_t> nodes;
  for (const std::int32_t node : order) nodes.push_back(node);
  state.search = renumbered(*state.search, nodes);
  return state;
}

// Returns how many nodes it took to finish.
std::int64_t expect_to_finish(const Instance& instance, const TourState& state) {
  const TourResult unbroken = solve_tour(instance, {});
  const TourResult result = solve_tour(instance, {.certificate = true, .resume = &state});
  EXPECT_EQ(result.status, unbroken.status);
  EXPECT_EQ(verify_tour_proof(instance, result.proof.value()).reason, "");
  if (!unbroken.tour) return 0;
  EXPECT_NEAR(result.tour.value().length, unbroken.tour->length,
              result.has_whole_costs ? 0.0 : 1e-4);
  EXPECT_LE(state.lower_bound(), result.tour->length);
  return result.statistics.nodes;
}

TEST(States, ASearchThatIsStoppedAfterEveryNodeEndsWithTheSameProof) {
  int stops = 0;
  for (int seed = 0; seed < seeds_to_try(20); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Instance instance = instance_for(seed);
    TourState state = work_on(instance, nullptr, seed % 2, 1);
    for (; !state.open_nodes().empty(); ++stops) {
      const TourState before = seed % 3 == 0 ? shuffled(state, random) : state;
      state = work_on(instance, &before, 1, 1 + stops % 2);
      ASSERT_GE(state.lower_bound(), before.lower_bound());
    }
    EXPECT_EQ(expect_to_finish(instance, state), 0);
  }
  EXPECT_GT(stops, 30);
}

TEST(States, EverySaveDuringASearchCanBeResumed) {
  int with_open_nodes = 0;
  for (int seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = tetrahedron(seed, seed % 2 == 1);
    std::vector<TourState> saves;
    std::mutex mutex;
    std::condition_variable saved;
    std::int64_t nodes = 0;
    // Each node waits a moment for a save, while the other thread goes on.
    const auto wait = [&](const Progress& now) {
      std::unique_lock lock(mutex);
      if (std::exchange(nodes, now.nodes) != now.nodes)
        saved.wait_for(lock, std::chrono::milliseconds(20));
    };
    const auto save = [&](TourState state) {
      const std::lock_guard lock(mutex);
      saves.push_back(std::move(state));
      saved.notify_all();
    };
    std::ignore = solve_tour(instance, {.branches_early = true,
                                        .progress = wait,
                                        .save = save,
                                        .save_interval = std::chrono::milliseconds(1)});
    for (std::size_t at = 0; at < saves.size(); at += 1 + saves.size() / 4) {
      with_open_nodes += saves[at].open_nodes().size() > 1 ? 1 : 0;
      expect_to_finish(instance, state_of_bytes(bytes_of(saves[at])));
    }
  }
  EXPECT_GT(with_open_nodes, 0);
}

TEST(States, PartsMayComeBackLateTwiceOrNever) {
  int merges = 0;
  for (int seed = 0; seed < seeds_to_try(16); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Instance instance = instance_for(seed);
    TourState whole = work_on(instance, nullptr, 0, 1);
    std::vector<TourState> results;
    for (auto open = whole.open_nodes(); !open.empty(); open = whole.open_nodes()) {
      shuffle_items(open, random);
      open.resize(1 + random() % 2 * (open.size() / 2));
      const TourState part = state_of_bytes(bytes_of(split(whole, open)));
      EXPECT_EQ(part.lower_bound(), whole.lower_bound());
      results.push_back(
          shuffled(work_on(instance, &part, 1 + static_cast<int>(random() % 3), 1), random));
      if (random() % 4 == 0) continue;
      merge(whole, results[random() % results.size()]);
      merge(whole, results.back());
      ++merges;
    }
    EXPECT_EQ(expect_to_finish(instance, whole), 0);
  }
  EXPECT_GT(merges, 15);
}

TEST(States, FruitlessTurnsCountOnlyAgainstTheBestTour) {
  const auto state = [](int length, std::int32_t fruitless) {
    return TourState{.tour = {CityId{0}}, .length = length, .fruitless_turns = fruitless};
  };
  TourState whole = state(10, 2);
  const auto after_merging = [&](int length, std::int32_t fruitless) {
    merge(whole, split(state(length, fruitless), {}));
    return whole.fruitless_turns;
  };
  EXPECT_EQ(after_merging(10, 3), 3);
  EXPECT_EQ(after_merging(10, 1), 3);
  EXPECT_EQ(after_merging(9, 4), 0);
  EXPECT_EQ(after_merging(10, 5), 0);
}

TEST(States, TheStoredCheckpointResumes) {
  const Instance instance =
      read_instance(file_source(project_path("tests/io/stored/tetrahedron.tsp"))).instance;
  const std::string bytes = content_of(project_path("tests/io/stored/tetrahedron-version-1.state"));
  const TourState state = state_of_bytes(bytes);
  EXPECT_GT(state.open_nodes().size(), 1U);
  EXPECT_GT(expect_to_finish(instance, state), 0);
  for (std::size_t at = 0; at < bytes.size(); at += 37) {
    std::string damaged = bytes;
    damaged[at] = static_cast<char>(damaged[at] ^ 1 << at % 8);
    EXPECT_THROW(std::ignore = state_of_bytes(damaged), BadState);
    EXPECT_THROW(std::ignore = state_of_bytes(bytes.substr(0, at)), BadState);
  }
}

}  // namespace
}  // namespace subtour
