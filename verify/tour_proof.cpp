// A proof of a tour as a whole: its claim, and the argument for that.
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/fingerprint.h"
#include "verify/branch.h"
#include "verify/doubtful_edges.h"
#include "verify/forms.h"
#include "verify/sum_of_doubles.h"
#include "verify/verify.h"

namespace subtour {
namespace verify {
namespace {

void require_no(const Defect& defect) {
  if (defect) throw Rejection(*defect);
}

bool is_unrounded(Metric metric) {
  return metric == Metric::euclidean || metric == Metric::manhattan || metric == Metric::maximum ||
         metric == Metric::haversine;
}

// Between whole coordinates, these distances are whole too.
bool has_plainly_whole_distances(const Instance& instance) {
  std::array<bool, 3> varies{};
  for (const Point& point : instance.points) {
    for (int axis = 0; axis < 3; ++axis) {
      if (point[axis] != std::floor(point[axis])) return false;
      varies[axis] = varies[axis] || point[axis] != instance.points[CityId{0}][axis];
    }
  }
  return instance.metric == Metric::manhattan || instance.metric == Metric::maximum ||
         (instance.metric == Metric::euclidean && std::ranges::count(varies, true) <= 1);
}

bool divides_all_costs(std::int64_t step, const Instance& instance) {
  const auto divides = [&](double cost) {
    return cost == forbidden ||
           (cost == std::floor(cost) && (step == 1 || static_cast<std::int64_t>(cost) % step == 0));
  };
  if (instance.metric == Metric::edge_list)
    return std::ranges::all_of(instance.edges, divides, &Edge::cost);
  if (step == 1 && has_coordinates(instance.metric) &&
      (!is_unrounded(instance.metric) || has_plainly_whole_distances(instance))) {
    return true;
  }
  for (const CityId u : IdRange<CityId>(instance.city_count)) {
    for (const CityId v : IdRange<CityId>(instance.directed ? instance.city_count : index_of(u))) {
      if (u != v && !divides(cost_of(instance, u, v))) return false;
    }
  }
  return true;
}

Claim checked_claim(const Instance& instance, const TourProof& proof) {
  require(proof.step >= 0, "the step is negative");
  require(proof.step == 0 || divides_all_costs(proof.step, instance),
          "the step does not divide every cost");
  Claim claim{proof.bound, scaled(proof.step, 0)};
  if (!claim.bound) return claim;
  require(is_canonical(*claim.bound), "the claimed bound is not a fraction in lowest terms");
  require(proof.step == 0 || mpq_class(*claim.bound / claim.step).get_den() == 1,
          "the step does not divide the claimed bound");
  return claim;
}

// Requires a valid tour, if there is one.
void check_optimality(const Instance& instance, const TourProof& proof) {
  require(proof.bound && !proof.tour.empty(), "optimality is claimed without a tour and a bound");
  require(is_canonical(*proof.tolerance), "the tolerance is not a fraction in lowest terms");
  SumOfDoubles length;
  SumOfDoubles magnitude;
  for (const auto& [from, to] : legs_of(proof.shape, proof.tour)) {
    length.add(cost_of(instance, from, to));
    magnitude.add(std::abs(cost_of(instance, from, to)));
  }
  require(length.value() <= *proof.bound + *proof.tolerance,
          "the tour is claimed to be optimal, but is longer than the bound");
  if (sgn(*proof.tolerance) <= 0) return;
  require(is_unrounded(instance.metric) || !divides_all_costs(1, instance),
          "whole costs allow no tolerance");
  require(*proof.tolerance * 999'000'000 <= magnitude.value(),
          "the tolerance is more than 1e-9 of the tour's costs");
}

void check_nested(const NodeGraph& graph, const NestedDuals& nested, const Claim& claim) {
  require_no(check_nodes_and_cuts(graph, nested.nodes, nested.cuts));
  const Duals duals(nested.nodes, nested.cuts);
  mpq_class bound;
  for (const Certificate::Node& node : nested.nodes) bound += 2 * node.dual;
  for (const Certificate::Cut& cut : nested.cuts) bound += 2 * cut.dual;
  for (const auto& [u, v] : graph.fixed_edges())
    bound += duals.reduced_cost(u, v, nested.is_ray ? 0.0 : graph.cost(u, v));
  for_each_doubtful_edge(
      graph, duals, nested.is_ray, [&](std::int32_t u, std::int32_t v, double cost) {
        const mpq_class reduced = duals.reduced_cost(u, v, nested.is_ray ? 0.0 : cost);
        if (sgn(reduced) < 0 && !graph.fixed_edges().contains({u, v})) bound += reduced;
      });
  require(nested.is_ray ? sgn(bound) > 0 : claim.follows_from(bound),
          "the duals do not prove the claim");
}

Setting setting_of(const NodeGraph& graph, const ProofTree& tree, const Claim& claim) {
  constexpr double largest_toll = 1e30;
  require(tree.nodes.size() == graph.size() && tree.tolls.size() == graph.size(),
          "the tree does not have a city for each node");
  std::vector<CityId> cities(graph.size(), CityId{-1});
  for (const CityId city : tree.nodes.ids()) {
    const std::int32_t node = tree.nodes[city];
    require(node >= 0 && node < graph.size() && std::exchange(cities[node], city) == CityId{-1},
            "the cities of the tree are not the nodes, each once");
    require(std::abs(tree.tolls[city]) <= largest_toll, "a toll is beyond 1e30");
  }
  return {graph, tree, claim, derive(tree.table, graph.size()), std::move(cities)};
}

// How many branches each subtree has.
std::vector<std::size_t> subtree_sizes(const ProofTree& tree) {
  std::vector<std::size_t> sizes(tree.branches.size(), 1);
  for (std::size_t at = sizes.size(); at-- > 0;) {
    for (int side = 0; side < (tree.branches[at].split ? 2 : 0); ++side) {
      require(at + sizes[at] < sizes.size(), "a branch of the tree is missing");
      sizes[at] += sizes[at + sizes[at]];
    }
  }
  require(!sizes.empty() && sizes.front() == sizes.size(), "the branches are not one tree");
  return sizes;
}

// The smaller side of each split goes first, so that few branches wait, however deep the tree.
void check_tree(const NodeGraph& graph, const ProofTree& tree, const Claim& claim) {
  const std::vector<std::size_t> sizes = subtree_sizes(tree);
  const Setting setting = setting_of(graph, tree, claim);
  std::vector<std::pair<std::size_t, Branch>> waiting = {{0, Branch(setting)}};
  while (!waiting.empty()) {
    auto [at, branch] = std::move(waiting.back());
    waiting.pop_back();
    const auto& [lines, split] = tree.branches[at];
    try {
      for (const GridDuals& duals : lines) branch.apply(duals);
      if (!split) branch.try_required_edges();
      if (branch.is_closed()) continue;
      require(split.has_value(), "is a leaf, but its duals do not prove the claim");
      const std::size_t second = at + 1 + sizes[at + 1];
      waiting.emplace_back(second, branch).second.take_side(*split, /*is_second=*/true);
      waiting.emplace_back(at + 1, std::move(branch)).second.take_side(*split, /*is_second=*/false);
      if (sizes[second] < sizes[at + 1]) std::swap(waiting.back(), waiting[waiting.size() - 2]);
    } catch (const Rejection& rejection) {
      throw Rejection("branch " + std::to_string(at + 1) + ' ' + rejection.what());
    }
  }
}

void check_argument(const Instance& instance, const TourProof& proof, const Claim& claim) {
  if (instance.city_count == 1) {
    require(claim.follows_from(0), "the tour of one city has the length 0");
    return;
  }
  if (instance.metric == Metric::edge_list && count_of(instance.edges) < instance.city_count - 1)
    return;  // These cannot connect the cities.
  const NodeGraph graph(instance, proof.shape);
  for (const auto& [u, v] : graph.fixed_edges()) {
    if (graph.cost(u, v) == forbidden) return;
  }
  if (const auto* nested = std::get_if<NestedDuals>(&proof.argument)) {
    check_nested(graph, *nested, claim);
  } else {
    require(std::holds_alternative<ProofTree>(proof.argument), "the claim has no argument");
    check_tree(graph, std::get<ProofTree>(proof.argument), claim);
  }
}

}  // namespace
}  // namespace verify

TourVerdict verify_tour_proof(const Instance& instance, const TourProof& proof) {
  try {
    verify::require(proof.fingerprint == fingerprint_of(instance),
                    "the certificate is for another instance: the fingerprints differ");
    verify::require_no(verify::check_shape(instance, proof.shape));
    TourVerdict verdict{.valid = true};
    if (!proof.tour.empty()) verdict = verify_tour(instance, proof.shape, proof.tour);
    if (!verdict.valid) return {.reason = "the tour is not valid: " + verdict.reason};
    const verify::Claim claim = verify::checked_claim(instance, proof);
    if (proof.tolerance) verify::check_optimality(instance, proof);
    verify::check_argument(instance, proof, claim);
    return verdict;
  } catch (const verify::Rejection& rejection) {
    return {.reason = rejection.what()};
  }
}

}  // namespace subtour
