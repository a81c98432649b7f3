// Checks of form that both kinds of certificate need.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/certificate.h"
#include "verify/node_graph.h"

namespace subtour::verify {

// Such as "city 1", for the index 0.
[[nodiscard]] std::string numbered(const char* noun, std::int64_t index);
[[nodiscard]] bool is_city(const Instance& instance, CityId city);
// GMP's arithmetic requires this of its operands.
[[nodiscard]] bool is_canonical(const mpq_class& value);

[[nodiscard]] Defect check_shape(const Instance& instance, const TourShape& shape);
// All that Duals requires of them, and that no cut holds all nodes.
[[nodiscard]] Defect check_nodes_and_cuts(const NodeGraph& graph,
                                          std::span<const Certificate::Node> nodes,
                                          std::span<const Certificate::Cut> cuts);

// From each city of a tour to the next.
[[nodiscard]] std::vector<CityPair> legs_of(const TourShape& shape, std::span<const CityId> tour);

}  // namespace subtour::verify
