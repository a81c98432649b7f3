// Whatever a solve reports, its proof must show to the checker, also after a way through its text.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <atomic>
#include <set>

#include "core/rational.h"
#include "io/certificate_file.h"
#include "io/read_instance.h"
#include "solver/bound/bound.h"
#include "solver/tour/tour.h"
#include "tests/support/gap_instances.h"
#include "tests/support/random_instances.h"
#include "tests/support/shared_files.h"
#include "verify/verify.h"

namespace subtour {
namespace {

class Proofs : public testing::Test {
 protected:
  void expect_accepted(const Instance& instance, const TourProof& written,
                       std::optional<double> bound) {
    const std::string text = certificate_text(written);
    Tokenizer words(memory_source("proof", text));
    const TourProof proof = std::get<TourProof>(read_certificate(words));
    EXPECT_TRUE(certificate_text(proof) == text);
    EXPECT_EQ(verify_tour_proof(instance, proof).reason, "");
    EXPECT_EQ(proof.bound ? std::optional(round_down(*proof.bound)) : std::nullopt, bound);
    for (const char* word : {"argument none", "argument duals", "argument ray", "argument tree",
                             "\nray ", "\nsplit c", " comb ", " pair ", " round ", " lift "}) {
      if (text.find(word) != std::string::npos) seen.insert(word);
    }
  }

  Status expect_proof(const Instance& instance, TourOptions options) {
    options.certificate = true;
    const TourResult result = solve_tour(instance, options);
    expect_accepted(instance, result.proof.value(), result.lower_bound);
    EXPECT_EQ(result.proof->tour, result.tour ? result.tour->cities : std::vector<CityId>());
    EXPECT_TRUE(result.proof->tolerance || result.status != Status::optimal);
    return result.status;
  }

  void expect_seen(std::initializer_list<const char*> words) const {
    for (const char* word : words) EXPECT_TRUE(seen.contains(word)) << word;
  }

  std::set<std::string> seen;
};

TourShape shape_for(int seed, int city_count) {
  TourShape shape{.open = seed % 2 == 1};
  if (seed % 4 == 3) shape.from = CityId{0};
  if (seed % 8 > 4 && shape.open) shape.to = CityId{city_count - 1};
  return shape;
}

TEST_F(Proofs, CoverEveryKindShapeAndMethod) {
  for (int kind = 0; kind < instance_kind_count + gap_kind_count; ++kind) {
    for (int seed = 0; seed < seeds_to_try(16); ++seed) {
      SCOPED_TRACE(fmt::format("kind {}, seed {}", kind, seed));
      const Instance instance =
          kind < instance_kind_count
              ? random_instance(static_cast<InstanceKind>(kind), 3 + 2 * seed, seed)
              : gap_instance(static_cast<GapKind>(kind - instance_kind_count), 8 + seed, seed);
      expect_proof(instance, {.shape = shape_for(seed, instance.city_count),
                              .method = static_cast<TourMethod>(seed % 3),
                              .gap = seed % 5 == 4 ? 0.01 : 0.0});
    }
  }
  expect_seen({"argument duals", "argument ray", "argument tree", " comb "});
}

TEST_F(Proofs, CoverInstancesThatNeedNoSearch) {
  const auto graph = [](std::int32_t count, std::vector<Edge> edges, std::vector<CityPair> fixed) {
    return Instance{.city_count = count,
                    .metric = Metric::edge_list,
                    .edges = std::move(edges),
                    .fixed_edges = std::move(fixed)};
  };
  const auto [a, b, c, d] = std::array{CityId{0}, CityId{1}, CityId{2}, CityId{3}};
  const std::vector<Edge> most = {{a, b, 1}, {a, c, 2}, {a, d, 3}, {b, c, 4}, {c, d, 5}};
  for (const TourShape& shape : {TourShape(), TourShape{.open = true}}) {
    EXPECT_EQ(expect_proof(graph(1, {}, {}), {.shape = shape}), Status::optimal);
    EXPECT_EQ(expect_proof(graph(2, {{a, b, -7}}, {}), {.shape = shape}), Status::optimal);
    for (const Instance& instance :
         {graph(90'000'000, {{a, b, 1}}, {}), graph(4, most, {{b, d}}),
          graph(4, most, {{a, b}, {a, c}, {a, d}}), graph(4, most, {{a, b}, {a, c}, {b, c}})}) {
      EXPECT_EQ(expect_proof(instance, {.shape = shape}), Status::infeasible);
    }
  }
  expect_seen({"argument none", "argument ray"});
}

// Petersen's graph has a fractional tour, but no whole one.
TEST_F(Proofs, ShowThatThereIsNoTourWhereTheLpHasAPoint) {
  Instance petersen{.city_count = 10, .metric = Metric::edge_list};
  std::set<std::pair<int, int>> edges;
  for (int at = 0; at < 5; ++at) {
    edges.insert({std::minmax({at, (at + 1) % 5}), {at, at + 5}});
    edges.insert(std::minmax({at + 5, (at + 2) % 5 + 5}));
  }
  for (const auto& [u, v] : edges) petersen.edges.push_back({CityId{u}, CityId{v}, 1.0});
  EXPECT_EQ(expect_proof(petersen, {}), Status::infeasible);
  expect_seen({"argument tree", "\nray "});
}

TEST_F(Proofs, CertifyTheBoundThatAStoppedRunReached) {
  int stops = 0;
  for (int seed = 0; seed < seeds_to_try(150); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance =
        random_instance(static_cast<InstanceKind>(seed % instance_kind_count), 70, seed);
    std::atomic<bool> cancel = false;
    int news = seed / 4;
    const Status status =
        expect_proof(instance, {.shape = shape_for(seed / 3, 70),
                                .cancel = &cancel,
                                .progress = [&](const Progress&) { cancel = news-- <= 0; },
                                .track_bound = seed % 2 == 0});
    stops += status == Status::interrupted ? 1 : 0;
  }
  EXPECT_GT(stops, 30);
}

TEST_F(Proofs, CertifyTheBoundsWithBlossomsAndCombs) {
  for (int seed = 0; seed < seeds_to_try(100); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance =
        seed % 2 == 0
            ? random_instance(static_cast<InstanceKind>(seed / 2 % instance_kind_count), 60, seed)
            : gap_instance(static_cast<GapKind>(seed / 2 % gap_kind_count), 20, seed);
    std::atomic<bool> cancel = false;
    int news = seed % 5 == 0 ? seed / 3 : 1000;
    const BoundResult result =
        solve_bound(instance, {.shape = shape_for(seed / 7, instance.city_count),
                               .relaxation = seed % 3 == 0 ? Relaxation::blossom : Relaxation::comb,
                               .certificate = true,
                               .cancel = &cancel,
                               .progress = [&](const Progress&) { cancel = news-- <= 0; }});
    expect_accepted(instance, result.proof.value(), result.lower_bound);
  }
  expect_seen({"argument duals", "argument tree", " comb "});
}

TEST_F(Proofs, AreAcceptedForPublicInstancesOfUpTo200Cities) {
  SKIP_WITHOUT_SHARED_FILES();
  for (const ReferenceRow& row : reference_rows()) {
    if (row.cities > seeds_to_try(200) || (row.collection != "tsplib" && row.collection != "atsp"))
      continue;
    SCOPED_TRACE(row.name);
    EXPECT_EQ(expect_proof(read_instance(file_source(row.path)).instance, {}), Status::optimal);
  }
  expect_seen({" comb ", " pair ", " round ", " lift "});
}

}  // namespace
}  // namespace subtour
