// What the LP is built from: an undirected network, with a degree for each city.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "core/buckets.h"
#include "core/ids.h"
#include "core/instance.h"
#include "solver/pricing/network.h"

namespace subtour {

inline constexpr std::int32_t no_capacity = std::numeric_limits<std::int32_t>::max();

class BestDuals;

struct Problem {
  std::unique_ptr<Network> network;
  IdVector<CityId, CityId> originals;  // The city of the instance behind each city here.
  bool is_split = false;               // Whether two cities here stand for each of those.
  bool has_coordinates = false;        // Whether the costs are distances between points.
  // The last so many cities stand for none: a path is closed through them, at no cost.
  std::int32_t hub_count = 0;
  IdVector<CityId, std::int32_t> degrees;
  std::int32_t capacity = 1;
  std::int32_t cut_demand = 2;
  std::vector<Edge> fixed_edges;    // Each is used at least once, and need not be in the network.
  BestDuals* best_duals = nullptr;  // If there is one, each pricing of nested duals tells it.

  [[nodiscard]] std::int32_t upper_bound(CityId u, CityId v) const {
    return std::min({capacity, degrees[u], degrees[v]});
  }
  // The number of a city in a certificate.
  [[nodiscard]] std::int32_t node_of(CityId city) const {
    return index_of(is_split ? city : originals[city]);
  }
  // False if the fixed edges alone make it infeasible: one is forbidden, or they exceed a degree.
  [[nodiscard]] bool has_room_for_fixed_edges() const;
};

// The fixed edges of a problem, by their ends.
class FixedEdges {
 public:
  explicit FixedEdges(const Problem& problem);

  // Nothing unless the edge is fixed. It need not be the cost that the network gives.
  [[nodiscard]] std::optional<double> cost(CityId u, CityId v) const;

 private:
  Buckets<Edge> at_lower_end_;
  bool is_empty_;
};

// The tours of an instance of two or more cities: every degree is 2. A directed instance has each
// city split into an entrance and an exit, joined by a fixed edge. An open path has one more city,
// with a fixed edge to each given end. The instance must outlive the result.
[[nodiscard]] Problem tour_problem(const Instance& instance, const TourShape& shape = {});

// The perfect b-matchings of an undirected instance, which must outlive the result.
[[nodiscard]] Problem matching_problem(const Instance& instance,
                                       const IdVector<CityId, std::int32_t>& degrees,
                                       std::int32_t capacity);

}  // namespace subtour
