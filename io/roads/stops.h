// Tours that may pass a city again, and need visit only some cities: the stops.
//
// Such a tour is an ordinary one of the stops alone, in which an edge costs the shortest way
// between its ends. A fixed edge is still taken directly. Points are all joined directly anyway.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/deadline.h"
#include "core/instance.h"
#include "io/roads/road_graph.h"

namespace subtour::roads {

class Stops {
 public:
  // Requires costs that are not negative, and stops that differ and include the ends of all fixed
  // edges. `roads` must outlive this.
  Stops(const Instance& roads, std::vector<CityId> cities);

  [[nodiscard]] const std::vector<CityId>& cities() const { return cities_; }

  // The instance whose city i is stop i. One search for each stop, several at once. Throws Stopped.
  [[nodiscard]] Instance instance(const Deadline& deadline) const;

  // The cities of the roads that a tour of that instance passes. A round trip ends at its start.
  // Requires that a way leads from each stop to the next.
  [[nodiscard]] std::vector<CityId> walk(std::span<const CityId> tour, bool is_open) const;

 private:
  [[nodiscard]] std::vector<double> shortest_ways(const Deadline& deadline) const;

  const Instance& roads_;
  std::vector<CityId> cities_;
  std::optional<RoadGraph> graph_;  // Unless points give the costs.
};

}  // namespace subtour::roads
