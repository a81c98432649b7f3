#include "verify/verify.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

#include "core/fingerprint.h"
#include "verify/doubtful_edges.h"
#include "verify/duals.h"
#include "verify/forms.h"
#include "verify/minimum_cut.h"
#include "verify/node_graph.h"
#include "verify/sum_of_doubles.h"

namespace subtour {
namespace verify {
namespace {

// All constraints on the point but those of the cuts.
Defect check_edges(const NodeGraph& graph, const Certificate& certificate) {
  std::vector<mpq_class> degree(graph.size());
  std::set<NodeGraph::Ends> missing = graph.fixed_edges();
  NodeGraph::Ends previous{-1, -1};
  for (std::int32_t edge = 0; edge < count_of(certificate.edges); ++edge) {
    const auto& [u, v, value] = certificate.edges[edge];
    if (u < 0 || u >= v || v >= graph.size()) {
      return numbered("edge", edge) + " does not join two nodes, the smaller first";
    }
    const std::string name = "the " + graph.edge_name(u, v);
    if (std::pair(u, v) <= previous) return name + " is repeated or out of order";
    previous = {u, v};
    if (!is_canonical(value)) return "the value of " + name + " is not a fraction in lowest terms";
    if (sgn(value) <= 0 || value > 1) {
      return name + " has the value " + value.get_str() + ", outside (0, 1]";
    }
    if (!std::isfinite(graph.cost(u, v))) return name + " is forbidden";
    if (value == 1) missing.erase({u, v});
    degree[u] += value;
    degree[v] += value;
  }
  for (std::int32_t node = 0; node < graph.size(); ++node) {
    if (degree[node] == 2) continue;
    return graph.node_name(node) + " has the degree " + degree[node].get_str() + ", not 2";
  }
  if (missing.empty()) return std::nullopt;
  const auto [u, v] = *missing.begin();
  return "the fixed " + graph.edge_name(u, v) + " does not have the value 1";
}

// The reduced costs of the support, and the two objectives.
Defect check_values(const NodeGraph& graph, const Certificate& certificate, const Duals& duals) {
  mpq_class primal;
  mpq_class dual;
  for (const Certificate::Node& node : certificate.nodes) dual += 2 * node.dual;
  for (const Certificate::Cut& cut : certificate.cuts) dual += 2 * cut.dual;
  for (const auto& [u, v, value] : certificate.edges) {
    const double cost = graph.cost(u, v);
    const mpq_class reduced = duals.reduced_cost(u, v, cost);
    if (sgn(reduced) < 0 ? value != 1 : sgn(reduced) > 0 && !graph.fixed_edges().contains({u, v})) {
      return "the " + graph.edge_name(u, v) + " has the value " + value.get_str() +
             " but the reduced cost " + reduced.get_str();
    }
    primal += mpq_class(cost) * value;
    dual += reduced;  // The dual of the edge's bound: where it is not 0, the value is 1.
  }
  if (primal != dual) {
    return "the point costs " + primal.get_str() + " but the dual value is " + dual.get_str();
  }
  if (primal == certificate.bound) return std::nullopt;
  return "the claimed bound is " + certificate.bound.get_str() + " but the point costs " +
         primal.get_str();
}

// Requires the edges of the certificate to be in order.
Defect find_cheap_unused_edge(const NodeGraph& graph, const Certificate& certificate,
                              const Duals& duals) {
  const auto ends_of = [](const Certificate::SupportEdge& edge) {
    return std::pair(edge.u, edge.v);
  };
  try {
    for_each_doubtful_edge(
        graph, duals, /*is_ray=*/false, [&](std::int32_t u, std::int32_t v, double cost) {
          if (std::ranges::binary_search(certificate.edges, std::pair(u, v), {}, ends_of)) return;
          const mpq_class reduced = duals.reduced_cost(u, v, cost);
          if (sgn(reduced) >= 0) return;
          throw Rejection("the unused " + graph.edge_name(u, v) +
                          " has the negative reduced cost " + reduced.get_str());
        });
  } catch (const Rejection& rejection) {
    return rejection.what();
  }
  return std::nullopt;
}

Defect check_certificate(const Instance& instance, const Certificate& certificate) {
  if (certificate.fingerprint != fingerprint_of(instance)) {
    return "the certificate is for another instance: the fingerprints differ";
  }
  if (Defect defect = check_shape(instance, certificate.shape)) return defect;
  if (!is_canonical(certificate.bound))
    return "the claimed bound is not a fraction in lowest terms";
  if (instance.city_count <= 1 && (!certificate.shape.open || certificate.nodes.empty())) {
    if (certificate.nodes.empty() && certificate.cuts.empty() && certificate.edges.empty() &&
        certificate.bound == 0) {
      return std::nullopt;
    }
    return "an instance of one city has the bound 0, and no nodes, cuts or edges";
  }
  const NodeGraph graph(instance, certificate.shape);
  if (Defect defect = check_nodes_and_cuts(graph, certificate.nodes, certificate.cuts))
    return defect;
  if (Defect defect = check_edges(graph, certificate)) return defect;
  if (Defect defect = find_violated_cut(graph, certificate)) return defect;
  const Duals duals(certificate.nodes, certificate.cuts);
  if (Defect defect = check_values(graph, certificate, duals)) return defect;
  return find_cheap_unused_edge(graph, certificate, duals);
}

// All that is asked of a tour, but for its costs.
Defect check_order(const Instance& instance, const TourShape& shape, std::span<const CityId> tour) {
  if (Defect defect = check_shape(instance, shape)) return defect;
  const auto name = [](CityId city) { return numbered("city", index_of(city)); };
  // A tour of k cities leaves out one of the first k + 1, however many the instance claims.
  IdVector<CityId, std::int32_t> position(std::min(instance.city_count - 1, count_of(tour)) + 1,
                                          -1);
  for (std::int32_t at = 0; at < count_of(tour); ++at) {
    if (!is_city(instance, tour[at])) return name(tour[at]) + " does not exist";
    if (index_of(tour[at]) >= position.size()) continue;
    if (position[tour[at]] >= 0) return name(tour[at]) + " is visited twice";
    position[tour[at]] = at;
  }
  for (const CityId city : position.ids()) {
    if (position[city] < 0) return name(city) + " is not visited";
  }
  if (shape.from && tour.front() != *shape.from) {
    return "the path starts at " + name(tour.front()) + ", not at " + name(*shape.from);
  }
  if (shape.to && tour.back() != *shape.to) {
    return "the path ends at " + name(tour.back()) + ", not at " + name(*shape.to);
  }
  const auto goes = [&](CityId from, CityId to) {
    return position[to] == position[from] + 1 ||
           (!shape.open && from == tour.back() && to == tour.front());
  };
  for (const auto& [u, v] : instance.fixed_edges) {
    if (goes(u, v) || (!instance.directed && goes(v, u))) continue;
    return "the fixed edge from " + name(u) + " to " + name(v) + " is not used";
  }
  return std::nullopt;
}

// A tie goes to the even neighbour.
double nearest_double(const mpq_class& value) {
  const double inner = value.get_d();  // Rounds towards 0.
  const double outer = std::nextafter(inner, sgn(value) < 0 ? -HUGE_VAL : HUGE_VAL);
  if (!std::isfinite(outer)) return inner;
  const int side = cmp(abs(value - mpq_class(inner)), abs(value - mpq_class(outer)));
  return side < 0 || (side == 0 && std::bit_cast<std::uint64_t>(inner) % 2 == 0) ? inner : outer;
}

}  // namespace
}  // namespace verify

Verdict verify_certificate(const Instance& instance, const Certificate& certificate) {
  const verify::Defect defect = verify::check_certificate(instance, certificate);
  return {.valid = !defect, .reason = defect.value_or("")};
}

TourVerdict verify_tour(const Instance& instance, const TourShape& shape,
                        std::span<const CityId> tour) {
  if (const verify::Defect defect = verify::check_order(instance, shape, tour)) {
    return {.reason = *defect};
  }
  verify::SumOfDoubles length;
  for (const auto& [from, to] : verify::legs_of(shape, tour)) {
    const double cost = cost_of(instance, from, to);
    if (!std::isfinite(cost)) {
      return {.reason = "the edge from " + verify::numbered("city", index_of(from)) + " to " +
                        verify::numbered("city", index_of(to)) + " is forbidden"};
    }
    length.add(cost);
  }
  return {.valid = true, .length = verify::nearest_double(length.value())};
}

}  // namespace subtour
