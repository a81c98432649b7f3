// All the edges that the LP may use, most of which it never holds.
//
// A network is undirected, and numbers its cities as suits the solver.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/deadline.h"
#include "core/ids.h"
#include "core/instance.h"
#include "solver/pricing/potentials.h"
#include "solver/pricing/shortlist.h"

namespace subtour {

class Network {
 public:
  // Offers the edges of the cities first, ..., last - 1, and may skip any that are not wanted. Each
  // edge belongs to one of its ends. Several threads may call it at once.
  using Scan = std::function<void(std::int32_t first, std::int32_t last, Shortlist&)>;

  Network() = default;
  Network(const Network&) = delete;
  Network& operator=(const Network&) = delete;
  virtual ~Network() = default;

  [[nodiscard]] virtual std::int32_t city_count() const = 0;
  // `forbidden` if there is no such edge.
  [[nodiscard]] virtual double cost(CityId u, CityId v) const = 0;
  // A few promising edges at each city, roughly in the order of their cities, with none twice.
  [[nodiscard]] virtual std::vector<Edge> starting_edges(const Deadline& deadline) const = 0;
  // The potentials must outlive the result.
  [[nodiscard]] virtual Scan prepare_scan(const Potentials& potentials) const = 0;
};

}  // namespace subtour
