// The first candidate graph for costs that are given: the cheapest few edges at each city.
#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>
#include <tuple>
#include <vector>

#include "core/ids.h"
#include "core/instance.h"
#include "solver/pricing/neighbour_table.h"

namespace subtour {

class CheapestEdges {
 public:
  explicit CheapestEdges(std::int32_t city_count)
      : limits_(city_count, forbidden), best_(city_count) {}

  // Requires that no pair is offered twice.
  void offer(const Edge& edge) {
    if (edge.cost <= limits_[edge.u]) offer_to(edge.u, edge.v, edge.cost);
    if (edge.cost <= limits_[edge.v]) offer_to(edge.v, edge.u, edge.cost);
  }

  [[nodiscard]] NeighbourTable table() const {
    NeighbourTable table(best_.size(), per_city);
    for (const CityId city : best_.ids()) {
      for (const Choice& choice : best_[city]) {
        if (choice.cost != forbidden) table.pick(city, choice.neighbour);
      }
    }
    return table;
  }

 private:
  static constexpr std::int32_t per_city = 8;

  struct Choice {
    double cost = forbidden;
    std::int32_t gap = 0;  // Ties go to near numbers, or all cities would pick the same few.
    CityId neighbour{};

    bool operator<(const Choice& other) const {
      return std::tie(cost, gap) < std::tie(other.cost, other.gap);
    }
  };

  void offer_to(CityId city, CityId neighbour, double cost) {
    const Choice offered{cost, std::abs(index_of(city) - index_of(neighbour)), neighbour};
    auto& best = best_[city];
    if (cost == forbidden || !(offered < best.back())) return;
    best.back() = offered;
    std::rotate(std::upper_bound(best.begin(), best.end() - 1, offered), best.end() - 1,
                best.end());
    limits_[city] = best.back().cost;
  }

  IdVector<CityId, double> limits_;
  IdVector<CityId, std::array<Choice, per_city>> best_;
};

}  // namespace subtour
