#include "verify/forms.h"

namespace subtour::verify {

std::string numbered(const char* noun, std::int64_t index) {
  return std::string(noun) + ' ' + std::to_string(index + 1);
}

bool is_city(const Instance& instance, CityId city) {
  return index_of(city) >= 0 && index_of(city) < instance.city_count;
}

bool is_canonical(const mpq_class& value) {
  return sgn(value.get_den()) > 0 && gcd(value.get_num(), value.get_den()) == 1;
}

Defect check_shape(const Instance& instance, const TourShape& shape) {
  for (const std::optional<CityId>& end : {shape.from, shape.to}) {
    if (!end) continue;
    if (!shape.open) return "a round trip has no given ends";
    if (!is_city(instance, *end)) {
      return "the given end, " + numbered("city", index_of(*end)) + ", does not exist";
    }
  }
  if (shape.from && shape.from == shape.to && instance.city_count > 1) {
    return "the two ends of the path are the same city";
  }
  return std::nullopt;
}

Defect check_nodes_and_cuts(const NodeGraph& graph, std::span<const Certificate::Node> nodes,
                            std::span<const Certificate::Cut> cuts) {
  if (std::ssize(nodes) != graph.size()) {
    return "the certificate has " + std::to_string(nodes.size()) + " nodes, not " +
           std::to_string(graph.size());
  }
  std::vector<std::int32_t> size(cuts.size());
  for (std::int32_t node = 0; node < graph.size(); ++node) {
    const auto& [dual, cut] = nodes[node];
    if (!is_canonical(dual)) {
      return "the dual of " + graph.node_name(node) + " is not a fraction in lowest terms";
    }
    if (cut == Certificate::no_cut) continue;
    if (cut < 0 || cut >= count_of(cuts))
      return graph.node_name(node) + " is in a cut that does not exist";
    ++size[cut];
  }
  for (std::int32_t cut = count_of(cuts) - 1; cut >= 0; --cut) {
    const auto& [dual, parent] = cuts[cut];
    const std::string name = numbered("cut", cut);
    if (!is_canonical(dual)) return "the dual of " + name + " is not a fraction in lowest terms";
    if (sgn(dual) < 0) return name + " has the negative dual " + dual.get_str();
    if (size[cut] == 0) return name + " is empty";
    if (size[cut] == graph.size()) return name + " holds all nodes";
    if (parent == Certificate::no_cut) continue;
    if (parent < 0 || parent >= cut) return "the parent of " + name + " is not an earlier cut";
    size[parent] += size[cut];
  }
  return std::nullopt;
}

std::vector<CityPair> legs_of(const TourShape& shape, std::span<const CityId> tour) {
  std::vector<CityPair> legs;
  for (std::size_t at = 1; at < tour.size(); ++at) legs.push_back({tour[at - 1], tour[at]});
  if (!shape.open && tour.size() > 1) legs.push_back({tour.back(), tour.front()});
  return legs;
}

}  // namespace subtour::verify
