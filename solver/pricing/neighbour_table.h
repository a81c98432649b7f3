// The neighbours that each city picks for the first candidate graph.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/ids.h"
#include "core/instance.h"

namespace subtour {

// Different cities may pick at the same time.
class NeighbourTable {
 public:
  NeighbourTable(std::int32_t city_count, std::int32_t most_picks)
      : most_picks_(most_picks),
        counts_(city_count, 0),
        picks_(static_cast<std::size_t>(city_count) * most_picks) {}

  void pick(CityId city, CityId neighbour) {
    if (!has_picked(city, neighbour)) picks_[start(city) + counts_[city]++] = neighbour;
  }

  // One edge for each pair in which either picked the other.
  template <class Cost>
  [[nodiscard]] std::vector<Edge> edges(const Cost& cost) const {
    std::vector<Edge> edges;
    edges.reserve(picks_.size());
    for (const CityId u : counts_.ids()) {
      for (const CityId v : picks_of(u)) {
        if (v > u || !has_picked(v, u)) edges.push_back({u, v, cost(u, v)});
      }
    }
    return edges;
  }

 private:
  [[nodiscard]] std::size_t start(CityId city) const {
    return static_cast<std::size_t>(city) * most_picks_;
  }
  [[nodiscard]] std::span<const CityId> picks_of(CityId city) const {
    return std::span(picks_).subspan(start(city), counts_[city]);
  }
  [[nodiscard]] bool has_picked(CityId city, CityId neighbour) const {
    const std::span<const CityId> picks = picks_of(city);
    return std::find(picks.begin(), picks.end(), neighbour) != picks.end();
  }

  std::size_t most_picks_;
  IdVector<CityId, std::uint8_t> counts_;
  std::vector<CityId> picks_;
};

}  // namespace subtour
