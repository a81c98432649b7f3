// What the LP is built from: an undirected network, with a degree for each city.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

#include "core/ids.h"
#include "core/instance.h"
#include "solver/pricing/network.h"

namespace subtour {

inline constexpr std::int32_t no_capacity = std::numeric_limits<std::int32_t>::max();

struct Problem {
  std::unique_ptr<Network> network;
  IdVector<CityId, CityId> originals;  // The city of the instance behind each city here.
  IdVector<CityId, std::int32_t> degrees;
  std::int32_t capacity = 1;
  std::int32_t cut_demand = 2;
  std::vector<CityPair> fixed_edges;  // Each is used at least once.

  [[nodiscard]] std::int32_t upper_bound(CityId u, CityId v) const {
    return std::min({capacity, degrees[u], degrees[v]});
  }
};

// The tours of an instance: every degree is 2. The instance must outlive the result.
[[nodiscard]] Problem tour_problem(const Instance& instance);

}  // namespace subtour
