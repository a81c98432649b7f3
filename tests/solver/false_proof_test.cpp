// The checker of tour proofs, against proofs that are false.
#include <gmock/gmock.h>

#include <functional>
#include <limits>
#include <random>

#include "core/fingerprint.h"
#include "io/certificate_file.h"
#include "io/read_instance.h"
#include "solver/tour/tour.h"
#include "tests/support/cut_checks.h"
#include "tests/support/gap_instances.h"
#include "tests/support/random_instances.h"
#include "tests/support/shared_files.h"
#include "tests/support/shortest_tours.h"
#include "verify/rules.h"
#include "verify/verify.h"

namespace subtour {
namespace {

using testing::HasSubstr;

CitySet cities(std::initializer_list<int> numbers) {
  std::vector<CityId> ids;
  for (const int number : numbers) ids.push_back(CityId{number});
  return CitySet(ids);
}

constexpr std::int32_t rule_cities = 10;

// One step of each rule, and two combs. The last city is in no set until the lift.
CutTable table_of_all_rules() {
  const auto same = [](int city) { return CityPair{CityId{city}, CityId{city}}; };
  return {
      .sets = {cities({0, 3, 5}), cities({0, 1, 3, 5}), cities({0, 1, 2}), cities({3, 4}),
               cities({5, 6}), cities({0, 1, 3, 5, 9}), cities({2, 7}), cities({0, 5})},
      .cuts = {
          {.rule = CutRule::comb, .sets = {{0}, {2}, {3}, {4}}},
          {.rule = CutRule::comb, .sets = {{1}, {2}, {3}, {4}}},
          {.rule = CutRule::pair, .cuts = {{0}, {1}}, .sets = {{2}}},
          {.rule = CutRule::lift,
           .cuts = {{2}},
           .sets = {{0}, {5}, {2}, {3, 2}, {4, 2}},
           .witnesses = {same(0), same(1), same(2), same(3), same(4), same(5), same(6), same(7)}},
          {.rule = CutRule::sum, .cuts = {{0, 2}}, .sets = {{6}}},
          {.rule = CutRule::round, .cuts = {{4}}, .sets = {{7, 1}, {6, 3}}, .modulus = 6}}};
}

std::string rejection_of(const CutTable& table) {
  try {
    std::ignore = verify::derive(table, rule_cities);
    return "";
  } catch (const verify::Rejection& rejection) {
    return rejection.what();
  }
}

TEST(FalseProofs, AWrongStepOfEachRuleIsRejected) {
  using Change = std::function<void(CutTable&)>;
  constexpr std::int32_t huge = std::numeric_limits<std::int32_t>::max();
  const std::vector<std::pair<const char*, Change>> cases = {
      {"set 1 is empty", [](CutTable& t) { t.sets[0] = {}; }},
      {"set 7 is", [](CutTable& t) { t.sets[6] = CitySet().complement(rule_cities); }},
      {"set 7 is",
       [](CutTable& t) {
         t.sets[6] = cities({2, 10});
       }},
      {"cut 1 needs an odd number", [](CutTable& t) { t.cuts[0].sets.pop_back(); }},
      {"cut 1 has a tooth that", [](CutTable& t) { t.cuts[0].sets[3] = {6}; }},
      {"cut 1 has teeth that are neither", [](CutTable& t) { t.cuts[0].sets[3] = {3}; }},
      {"cut 1 has teeth that are neither",
       [](CutTable& t) {
         t.sets[3] = cities({2, 3, 4});
       }},
      {"cut 3 shares a tooth that both", [](CutTable& t) { t.cuts[2].sets[0] = {3}; }},
      {"cut 3 shares a set that is not", [](CutTable& t) { t.cuts[2].sets.push_back({2}); }},
      {"cut 3 needs two combs", [](CutTable& t) { t.cuts[2].cuts.pop_back(); }},
      {"cut 4 has no witness", [](CutTable& t) { t.cuts[3].witnesses.pop_back(); }},
      {"cut 4 has a smaller", [](CutTable& t) { t.cuts[3].sets[3].factor = 1; }},
      {"cut 4 has a smaller", [](CutTable& t) { t.cuts[3].witnesses[1].v = CityId{0}; }},
      {"cut 4 has a witness that", [](CutTable& t) { t.cuts[3].witnesses[1].v = CityId{10}; }},
      {"cut 5 has a factor that", [](CutTable& t) { t.cuts[4].cuts[0].factor = -1; }},
      {"cut 5 names a cut that", [](CutTable& t) { t.cuts[4].cuts[0].index = 4; }},
      {"cut 5 has numbers that are too", [](CutTable& t) { t.cuts[4].cuts[0].factor = huge; }},
      {"cut 5 has numbers that are too", [](CutTable& t) { t.cuts[4].sets[0].factor = huge; }},
      {"cut 6 has a residue", [](CutTable& t) { t.cuts[5].modulus = 3; }},
      {"cut 6 needs a modulus", [](CutTable& t) { t.cuts[5].modulus = 0; }},
      {"cut 7 builds on a rounded", [](CutTable& t) { t.cuts.push_back({.cuts = {{5}}}); }}};
  EXPECT_EQ(rejection_of(table_of_all_rules()), "");
  for (const auto& [reason, change] : cases) {
    CutTable table = table_of_all_rules();
    change(table);
    EXPECT_THAT(rejection_of(table), HasSubstr(reason));
  }
}

void change_at_random(CutTable& table, std::mt19937& random) {
  const auto below = [&](std::size_t limit) { return static_cast<std::int32_t>(random() % limit); };
  CutTable::Step& step = table.cuts[below(table.cuts.size())];
  if (random() % 2 == 0) {
    CitySet& set = table.sets[below(table.sets.size())];
    std::vector<CityId> members = set.cities();
    const CityId city{below(rule_cities)};
    if (std::erase(members, city) == 0) members.push_back(city);
    set = CitySet(members);
  } else if (!step.witnesses.empty() && random() % 2 == 0) {
    step.witnesses[below(step.witnesses.size())].v = CityId{below(rule_cities)};
  } else if (step.rule == CutRule::round && random() % 2 == 0) {
    step.modulus = 2 + below(8);
  } else {
    step.sets[below(step.sets.size())] = {below(table.sets.size()), 1 + below(3) / 2};
  }
}

TEST(FalseProofs, WhateverTheRulesAcceptHoldsForAllTours) {
  std::mt19937 random(1);
  CutTable table = table_of_all_rules();
  int accepted = 0;
  for (int trial = 0; trial < seeds_to_try(1200); ++trial) {
    CutTable changed = trial % 100 == 0 ? table_of_all_rules() : table;
    change_at_random(changed, random);
    if (!rejection_of(changed).empty()) continue;
    table = changed;
    ++accepted;
    for (const verify::Inequality& cut : verify::derive(table, rule_cities))
      ASSERT_GE(least_over_tours(cut_from(cut, table), rule_cities), cut.demand) << trial;
  }
  EXPECT_GT(accepted, 100);
}

class StoredProof : public testing::Test {
 protected:
  static TourProof read() {
    Tokenizer text(file_source(project_path("tests/io/stored/tetrahedron-version-2.cert")));
    return std::get<TourProof>(read_certificate(text));
  }
  [[nodiscard]] std::string reason() const { return verify_tour_proof(instance, proof).reason; }
  [[nodiscard]] ProofTree& tree() { return std::get<ProofTree>(proof.argument); }
  [[nodiscard]] GridDuals& last_duals() { return tree().branches.back().duals.back(); }

  Instance instance =
      read_instance(file_source(project_path("tests/io/stored/tetrahedron.tsp"))).instance;
  TourProof proof = read();
};

TEST_F(StoredProof, IsAccepted) {
  const TourVerdict verdict = verify_tour_proof(instance, proof);
  EXPECT_TRUE(verdict.valid);
  EXPECT_EQ(verdict.length, 861.0);
}

TEST_F(StoredProof, NeedsEverySubtree) {
  const ProofTree whole = tree();
  for (std::size_t at = 0; at < whole.branches.size(); ++at) {
    tree().branches.erase(tree().branches.begin() + static_cast<std::ptrdiff_t>(at));
    EXPECT_NE(reason(), "") << at;
    tree() = whole;
  }
  tree().branches.pop_back();
  EXPECT_EQ(reason(), "a branch of the tree is missing");
  tree().branches.resize(1);
  tree().branches[0].split.reset();
  EXPECT_EQ(reason(), "branch 1 is a leaf, but its duals do not prove the claim");
}

TEST_F(StoredProof, NeedsDualsOfTheRightSign) {
  std::int64_t& dual = tree().branches.front().duals.front().cuts.front().value;
  dual = -dual;
  EXPECT_THAT(reason(), HasSubstr("branch 1 has a negative dual"));
}

TEST_F(StoredProof, NeedsTheShortestTour) {
  std::swap(proof.tour[3], proof.tour[15]);
  EXPECT_THAT(reason(), HasSubstr("is longer than the bound"));
  proof.bound = verify_tour(instance, {}, proof.tour).length.value();
  EXPECT_NE(reason(), "");
  proof.bound = 861;
  proof.tolerance = 1000;
  EXPECT_EQ(reason(), "whole costs allow no tolerance");
  proof.tolerance.reset();
  EXPECT_EQ(reason(), "");
  proof.tour.pop_back();
  EXPECT_THAT(reason(), HasSubstr("the tour is not valid"));
}

TEST_F(StoredProof, NeedsAStepThatDividesTheCostsAndTheBound) {
  proof.step = 3;
  EXPECT_EQ(reason(), "the step does not divide every cost");
  proof.step = 1;
  proof.bound = mpq_class(1723, 2);
  EXPECT_EQ(reason(), "the step does not divide the claimed bound");
}

TEST_F(StoredProof, IsForItsOwnInstance) {
  proof.tolerance.reset();
  for (Point& point : instance.points) point[0] *= 0.98;
  EXPECT_THAT(reason(), HasSubstr("another instance"));
  proof.fingerprint = fingerprint_of(instance);
  EXPECT_THAT(reason(), HasSubstr("branch"));
}

TEST_F(StoredProof, MayNotOverflow) {
  const GridDuals duals = last_duals();
  last_duals().cities[0] = std::numeric_limits<std::int64_t>::min();
  EXPECT_THAT(reason(), HasSubstr("too large"));
  last_duals() = duals;
  last_duals().cuts.assign(64, {0, std::int64_t{1} << 58});
  EXPECT_THAT(reason(), HasSubstr("too large"));
  last_duals() = duals;
  last_duals().exponent = std::numeric_limits<std::int32_t>::max();
  EXPECT_THAT(reason(), HasSubstr("exponent"));
  last_duals() = duals;
  tree().tolls[CityId{0}] = 1e308;
  EXPECT_THAT(reason(), HasSubstr("toll"));
}

// Two ways to empty the list of edges, after which a ray would close the root.
TEST_F(StoredProof, CannotLoseEdgesBeyondEveryDoubleOrInTheRoundingOfTolls) {
  const std::vector<std::int64_t> ones(instance.city_count, 1);
  const std::vector<std::int64_t> minus_ones(instance.city_count, -1);
  proof.tolerance.reset();
  proof.bound.reset();
  tree().branches = {
      {.duals = {{.exponent = 1100, .cities = minus_ones}, {.is_ray = true, .cities = ones}}}};
  EXPECT_EQ(reason(), "branch 1 has a ray that proves nothing");

  // A toll and its dual cancel, but the net costs at city 1 are rounded down. The optimum is 2.
  instance = {.city_count = 4,
              .metric = Metric::matrix,
              .matrix = CostMatrix::symmetric(4, {1, 1, 0, 1, 0, 0})};
  proof = {.fingerprint = fingerprint_of(instance), .bound = 3, .step = 1, .argument = ProofTree()};
  for (int node = 0; node < 4; ++node) {
    tree().nodes.push_back(node);
    tree().tolls.push_back(node == 0 ? 0x1p49 : 0x1p-6);
  }
  tree().branches = {
      {.duals = {{.exponent = -6, .cities = {-(std::int64_t{1} << 55) - 1, -1, -1, -1}},
                 {.is_ray = true, .cities = {-1, 0, 0, 0}}}}};
  EXPECT_EQ(reason(), "branch 1 has a ray that proves nothing");
}

// Duals that are right for the edges that survive prove nothing once the cause of that is gone.
TEST(FalseProofs, AnEdgeIsNotRemovedWithoutCause) {
  int rejected = 0;
  for (int seed = 0; seed < 20; ++seed) {
    const Instance instance = random_instance(InstanceKind::points, 80, seed);
    TourProof proof = solve_tour(instance, {.threads = 1, .certificate = true}).proof.value();
    auto* const tree = std::get_if<ProofTree>(&proof.argument);
    if (tree == nullptr) continue;
    for (ProofTree::Branch& branch : tree->branches)
      branch.duals.erase(branch.duals.begin(), branch.duals.end() - (branch.split ? 0 : 1));
    rejected += verify_tour_proof(instance, proof).valid ? 0 : 1;
  }
  EXPECT_GT(rejected, 2);
}

TEST(FalseProofs, NoBoundAboveTheOptimumIsAccepted) {
  for (int seed = 0; seed < seeds_to_try(220); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = gap_instance(static_cast<GapKind>(seed % gap_kind_count), 12, seed);
    const TourShape shape{.open = seed % 3 == 0};
    TourProof proof = solve_tour(instance, {.shape = shape, .certificate = true}).proof.value();
    if (!proof.bound) continue;
    const mpq_class shortest = true_length(instance, shape, two_shortest_tours(instance, shape)[0]);
    proof.tolerance.reset();
    proof.bound = shortest + (proof.step > 0 ? static_cast<double>(proof.step) : 1e-30);
    EXPECT_FALSE(verify_tour_proof(instance, proof).valid);
    proof.bound.reset();
    EXPECT_FALSE(verify_tour_proof(instance, proof).valid);
  }
}

}  // namespace
}  // namespace subtour
