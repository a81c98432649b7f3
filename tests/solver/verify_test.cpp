#include "verify/verify.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <limits>
#include <map>
#include <numeric>

#include "core/fingerprint.h"
#include "solver/bound/bound.h"
#include "tests/support/layouts.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

using testing::HasSubstr;
using Costs = std::function<double(CityId, CityId)>;

std::optional<Certificate> certify(const Instance& instance) {
  return solve_bound(instance, {.certificate = true, .threads = 1}).certificate;
}

std::string judge(const Instance& instance, const Certificate& certificate) {
  const Verdict verdict = verify_certificate(instance, certificate);
  return verdict.valid ? "valid" : verdict.reason;
}

std::string judge_forged(const Instance& instance, Certificate certificate) {
  certificate.fingerprint = fingerprint_of(instance);
  return judge(instance, certificate);
}

Instance tabulated(std::int32_t cities, bool directed, const Costs& cost) {
  std::vector<double> costs;
  for (const CityId u : IdRange<CityId>(cities)) {
    for (const CityId v : IdRange<CityId>(directed ? cities : index_of(u))) {
      costs.push_back(u == v ? 0.0 : cost(u, v));
    }
  }
  return {.city_count = cities,
          .metric = Metric::matrix,
          .directed = directed,
          .matrix = directed ? CostMatrix::directed(cities, costs)
                             : CostMatrix::symmetric(cities, costs)};
}

Instance random_of_any_kind(std::int32_t cities, int seed) {
  return random_instance(static_cast<InstanceKind>(seed % instance_kind_count), cities, seed);
}

TEST(Verify, AcceptsEveryKindOfInstance) {
  for (int seed = 0; seed < 5 * instance_kind_count; ++seed) {
    const Instance instance = random_of_any_kind(3 + seed, seed);
    const auto proof = certify(instance);
    EXPECT_EQ(proof ? judge(instance, *proof) : "valid", "valid") << "seed " << seed;
  }
  for (const std::int32_t cities : {1, 2}) {
    const Instance instance = laid_out(Layout::uniform, cities, 1);
    Certificate proof = certify(instance).value();
    EXPECT_EQ(judge(instance, proof), "valid");
    proof.bound += 1;
    EXPECT_THAT(judge(instance, proof), HasSubstr("bound"));
  }
}

TEST(Verify, AcceptsOpenPathsWithTheirOwnEnds) {
  for (int seed = 0; seed < 4 * instance_kind_count; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = random_of_any_kind(14, seed);
    const CityId extra{14};
    Instance closed = tabulated(15, instance.directed, [&](CityId u, CityId v) {
      return u == extra || v == extra ? 0.0 : cost_of(instance, u, v);
    });
    closed.fixed_edges = instance.fixed_edges;
    TourShape shape{.open = true};
    const int ends = seed / instance_kind_count;
    if (ends % 2 == 1) closed.fixed_edges.push_back({extra, shape.from.emplace(CityId{3})});
    if (ends >= 2) closed.fixed_edges.push_back({shape.to.emplace(CityId{8}), extra});
    std::optional<Certificate> proof = certify(closed);
    if (!proof) continue;
    EXPECT_THAT(judge_forged(instance, *proof), HasSubstr("nodes, not"));
    proof->shape = shape;
    EXPECT_EQ(judge_forged(instance, *proof), "valid");
    proof->shape.from = extra;
    EXPECT_THAT(judge_forged(instance, *proof), HasSubstr("city 15, does not exist"));
  }
}

// The best point that avoids one edge is offered as the best of all. Only that edge gives it away.
TEST(Verify, FindsTheOneCheapEdgeAmongPoints) {
  int rejected = 0;
  for (const Metric metric : {Metric::rounded_euclidean, Metric::euclidean, Metric::manhattan,
                              Metric::att, Metric::geo, Metric::geom, Metric::haversine}) {
    for (const Layout layout : all_layouts) {
      const Instance instance = laid_out(layout, 60, static_cast<int>(metric), metric);
      const Certificate best = certify(instance).value();
      EXPECT_EQ(judge(instance, best), "valid");
      const auto longest =
          std::max_element(best.edges.begin(), best.edges.end(), [&](auto& a, auto& b) {
            return cost_of(instance, CityId{a.u}, CityId{a.v}) <
                   cost_of(instance, CityId{b.u}, CityId{b.v});
          });
      const Certificate other = certify(tabulated(60, false, [&](CityId u, CityId v) {
                                  const bool avoided =
                                      index_of(u) == longest->v && index_of(v) == longest->u;
                                  return avoided ? forbidden : cost_of(instance, u, v);
                                })).value();
      if (other.bound == best.bound) continue;
      ++rejected;
      EXPECT_THAT(judge_forged(instance, other),
                  HasSubstr("unused edge between city " + std::to_string(longest->u + 1) +
                            " and city " + std::to_string(longest->v + 1) + " "));
    }
  }
  EXPECT_GT(rejected, 10);
}

TEST(Verify, FindsACheapEdgeInAMatrix) {
  for (const InstanceKind kind : {InstanceKind::real_costs, InstanceKind::directed}) {
    const Instance instance = random_instance(kind, 30, 1);
    const Certificate proof = certify(instance).value();
    int rejected = 0;
    for (const CityId cheap : IdRange<CityId>(29)) {
      const Instance changed = tabulated(30, instance.directed, [&](CityId u, CityId v) {
        return u == CityId{29} && v == cheap ? -1e15 : cost_of(instance, u, v);
      });
      EXPECT_THAT(judge(changed, proof), HasSubstr("another instance"));
      const std::string reason = judge_forged(changed, proof);
      EXPECT_NE(reason, "valid");
      rejected += reason.starts_with("the unused edge") ? 1 : 0;
    }
    EXPECT_GT(rejected, 22);
  }
}

TEST(Verify, RejectsEveryChangedNumber) {
  const mpq_class tiny(1, mpz_class(1) << 300);
  for (int seed = 0; seed < instance_kind_count; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = random_of_any_kind(25, seed);
    std::optional<Certificate> proof = certify(instance);
    if (!proof) continue;
    const auto judge_with = [&](mpq_class& number, const mpq_class& change) {
      number += change;
      std::string reason = judge(instance, *proof);
      number -= change;
      return reason;
    };
    EXPECT_THAT(judge_with(proof->bound, tiny), HasSubstr("claimed bound"));
    EXPECT_THAT(judge_with(proof->bound, -tiny), HasSubstr("claimed bound"));
    for (auto& edge : proof->edges) EXPECT_THAT(judge_with(edge.value, -tiny), HasSubstr("degree"));
    // Where edges are fixed or missing, the duals may be free to move.
    if (!instance.fixed_edges.empty() || instance.metric == Metric::edge_list) continue;
    for (auto& node : proof->nodes) {
      EXPECT_THAT(judge_with(node.dual, -1 / tiny), HasSubstr("reduced cost"));
    }
    for (auto& cut : proof->cuts) {
      EXPECT_THAT(judge_with(cut.dual, -cut.dual - tiny), HasSubstr("negative dual"));
      EXPECT_THAT(judge_with(cut.dual, 1 / tiny), HasSubstr("reduced cost"));
    }
  }
}

TEST(Verify, RejectsMalformedCertificates) {
  const Instance instance = laid_out(Layout::far_clusters, 40, 1);
  const Certificate proof = certify(instance).value();
  const auto expect = [&](const char* reason, const std::function<void(Certificate&)>& change) {
    Certificate changed = proof;
    change(changed);
    EXPECT_THAT(judge(instance, changed), HasSubstr(reason));
  };
  using Limits = std::numeric_limits<std::int32_t>;
  for (const std::int32_t index : {Limits::min(), -2, 1000, Limits::max()}) {
    expect("city 1 is in a cut that does not", [&](auto& c) { c.nodes[0].cut = index; });
    expect("parent of cut 1", [&](auto& c) { c.cuts[0].parent = index; });
    expect("edge 1 does not join", [&](auto& c) { c.edges[0].u = index; });
    expect("edge 1 does not join", [&](auto& c) { c.edges[0].v = index; });
  }
  expect("parent of cut 1", [](auto& c) { c.cuts[0].parent = 0; });
  expect("39 nodes, not 40", [](auto& c) { c.nodes.pop_back(); });
  expect("degree", [](auto& c) { c.edges.pop_back(); });
  expect("repeated", [](auto& c) { c.edges[1] = c.edges[0]; });
  expect("out of order", [](auto& c) { std::swap(c.edges[0], c.edges[1]); });
  expect("outside (0, 1]", [](auto& c) { c.edges[0].value = 2; });
  expect("outside (0, 1]", [](auto& c) { c.edges[0].value = 0; });
  expect("lowest terms", [](auto& c) { c.edges[0].value = mpq_class(2, 2); });
  expect("lowest terms", [](auto& c) { c.nodes[0].dual.get_den() = 0; });
  expect("lowest terms", [](auto& c) { c.cuts[0].dual.get_den() = -1; });
  expect("lowest terms", [](auto& c) { c.bound.get_den() = 0; });
  expect("round trip", [](auto& c) { c.shape.to = CityId{0}; });
  expect("is empty", [](auto& c) { c.cuts.push_back({1, Certificate::no_cut}); });
  expect("holds all nodes", [](auto& c) {
    c.cuts.resize(1);
    for (auto& node : c.nodes) node.cut = 0;
  });
  // Which check a changed set fails first depends on the vertex that the solver reached.
  Certificate moved = proof;
  for (auto& node : moved.nodes) {
    if (node.cut == Certificate::no_cut || proof.cuts[node.cut].dual < 1000) continue;
    node.cut = Certificate::no_cut;
    break;
  }
  EXPECT_THAT(judge(instance, moved), testing::ContainsRegex("reduced cost|dual value|is empty"));
}

// A mean of 2-factors. With all costs 0, duals of 0 match it, and only its cuts can be at fault.
Certificate mean_of_two_factors(std::int32_t cities, int factors, RandomDraws& random) {
  std::map<std::pair<std::int32_t, std::int32_t>, mpq_class> values;
  std::vector<std::int32_t> order(cities);
  std::iota(order.begin(), order.end(), 0);
  for (int factor = 0; factor < factors; ++factor) {
    std::swap(order[random.between(0, cities - 1)], order[random.between(0, cities - 1)]);
    const std::int32_t second = random.between(0, 2) == 0 ? cities : random.between(3, cities - 3);
    for (std::int32_t at = 0; at < cities; ++at) {
      std::int32_t next = at + 1 == cities ? second : at + 1;
      if (at + 1 == second) next = 0;
      values[std::minmax(order[at], order[next])] += mpq_class(1, factors);
    }
  }
  Certificate proof;
  proof.nodes.assign(cities, {0, Certificate::no_cut});
  for (const auto& [ends, value] : values) proof.edges.push_back({ends.first, ends.second, value});
  return proof;
}

TEST(Verify, AgreesWithTryingEveryCut) {
  const Instance instance = laid_out(Layout::one_point, 9, 0);
  for (int seed = 0; seed < 300; ++seed) {
    RandomDraws random(seed);
    const Certificate proof = mean_of_two_factors(9, 1 + seed % 6, random);
    bool violated = false;
    for (int set = 1; set < 256; ++set) {
      mpq_class crossing;
      for (const auto& [u, v, value] : proof.edges) {
        if ((set >> u) % 2 != (set >> v) % 2) crossing += value;
      }
      violated = violated || crossing < 2;
    }
    EXPECT_THAT(judge_forged(instance, proof),
                HasSubstr(violated ? "subtour constraint" : "valid"));
  }
}

TEST(Verify, ChecksFixedAndForbiddenEdgesAndSlackCuts) {
  Instance instance = tabulated(4, false, [](CityId, CityId) { return 0.0; });
  Certificate proof{.edges = {{0, 1, 1}, {0, 3, 1}, {1, 2, 1}, {2, 3, 1}}};
  proof.nodes.assign(4, {0, Certificate::no_cut});
  EXPECT_EQ(judge_forged(instance, proof), "valid");
  EXPECT_THAT(judge_forged(tabulated(4, false, [](CityId, CityId) { return forbidden; }), proof),
              HasSubstr("city 1 and city 2 is forbidden"));
  proof.cuts = {{1, Certificate::no_cut}};
  proof.nodes[0].cut = proof.nodes[2].cut = 0;
  EXPECT_THAT(judge_forged(instance, proof), HasSubstr("the dual value is -2"));
  instance.fixed_edges = {{CityId{2}, CityId{0}}};
  EXPECT_THAT(judge_forged(instance, proof), HasSubstr("fixed edge between city 1 and city 3"));
}

TEST(Verify, TakesALongChainOfCuts) {
  constexpr std::int32_t cities = 20'000;
  Certificate proof;
  for (std::int32_t city = 0; city < cities; ++city) {
    if (city > 0) proof.cuts.push_back({0, city - 2});
    proof.nodes.push_back({0, city - 1});
    if (city + 1 < cities) proof.edges.push_back({city, city + 1, 1});
    if (city == 0) proof.edges.push_back({0, cities - 1, 1});
  }
  EXPECT_EQ(judge_forged(laid_out(Layout::one_point, cities, 0), proof), "valid");
}

TourVerdict judge_tour(const Instance& instance, const TourShape& shape,
                       std::initializer_list<std::int32_t> cities) {
  std::vector<CityId> tour;
  for (const std::int32_t city : cities) tour.push_back(CityId{city - 1});
  return verify_tour(instance, shape, tour);
}

TEST(VerifyTour, SumsExactlyAndRoundsToNearest) {
  const auto length = [](std::vector<double> costs) {
    const Instance instance =
        tabulated(3, true, [&](CityId from, CityId) { return costs[index_of(from)]; });
    return judge_tour(instance, {}, {1, 2, 3}).length;
  };
  EXPECT_EQ(length({1e30, 1, -1e30}), 1);
  EXPECT_EQ(length({0x1p53, 1, 0}), 0x1p53);
  EXPECT_EQ(length({0x1p53, 1, 2}), 0x1p53 + 4);
  EXPECT_EQ(length({-0x1p53, -1, -1e-30}), -0x1p53 - 2);
  EXPECT_EQ(judge_tour(laid_out(Layout::even_line, 1, 0), {}, {1}).length, 0);
  EXPECT_EQ(judge_tour(laid_out(Layout::even_line, 2, 0), {}, {2, 1}).length, 20);
}

TEST(VerifyTour, NamesWhatIsWrong) {
  Instance line = laid_out(Layout::even_line, 4, 0);
  const TourShape path{.open = true, .from = CityId{0}, .to = CityId{3}};
  EXPECT_EQ(judge_tour(line, path, {1, 2, 3, 4}).length, 30);
  EXPECT_EQ(judge_tour(line, path, {2, 1, 3, 4}).reason,
            "the path starts at city 2, not at city 1");
  EXPECT_EQ(judge_tour(line, path, {1, 2, 4, 3}).reason, "the path ends at city 3, not at city 4");
  EXPECT_EQ(judge_tour(line, {}, {}).reason, "city 1 is not visited");
  EXPECT_EQ(judge_tour(line, {}, {4, 1}).reason, "city 2 is not visited");
  EXPECT_EQ(judge_tour(line, {}, {1, 2, 2, 4}).reason, "city 2 is visited twice");
  EXPECT_EQ(judge_tour(line, {}, {1, 2, 3, 5}).reason, "city 5 does not exist");
  line.fixed_edges = {{CityId{0}, CityId{3}}};
  EXPECT_TRUE(judge_tour(line, {}, {1, 2, 3, 4}).valid);
  EXPECT_THAT(judge_tour(line, path, {1, 2, 3, 4}).reason, HasSubstr("fixed edge"));
  Instance arcs = tabulated(3, true, [](CityId u, CityId v) { return u < v ? 1.0 : forbidden; });
  EXPECT_EQ(judge_tour(arcs, {}, {1, 2, 3}).reason, "the edge from city 3 to city 1 is forbidden");
  arcs.fixed_edges = {{CityId{1}, CityId{0}}};
  EXPECT_THAT(judge_tour(arcs, {.open = true}, {1, 2, 3}).reason, HasSubstr("fixed edge"));
}

}  // namespace
}  // namespace subtour
