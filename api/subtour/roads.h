// Tours on roads, which may pass a city again and need visit only some cities: the stops.
#pragma once

#include <subtour/problem.h>
#include <subtour/read.h>
#include <subtour/shape.h>
#include <subtour/tour.h>

#include <atomic>
#include <optional>
#include <string>
#include <vector>

namespace subtour::api {

// What is not explained here is as in the `Options` of bound.h.
struct RoadOptions {
  std::vector<int> stops{};  // None twice, and both ends of each fixed edge. Empty: all cities.
  int threads = 0;
  std::optional<double> time_limit{};
  const std::atomic<bool>* cancel = nullptr;
};

struct Stops {
  std::optional<Problem> problem{};  // Empty just if a limit ended the work.
  std::string warning{};             // Names two stops that no way joins, if there are such.
};

// The problem whose city i is stop i, and whose costs are the shortest ways through the edges of
// `roads`, none of which may be negative. A fixed edge is still taken directly, and so is the way
// between two points. Its files number the cities as `roads` does.
[[nodiscard]] Stops stops_on(const Problem& roads, const RoadOptions& options = {});

// A file with a city on each line: its label or, failing that, its number from 1.
[[nodiscard]] std::vector<int> read_stops(const Problem& roads, Input input);

// The roads that `stops_on` made the problem from, if it did.
[[nodiscard]] std::optional<Problem> roads_of(const Problem& problem);
// The same city or shape on those roads. For any other problem, these change nothing.
[[nodiscard]] int on_roads(const Problem& problem, int city);
[[nodiscard]] Shape on_roads(const Problem& problem, const Shape& shape);

// Every city of the roads that a valid tour passes, in order. A round trip ends at its start.
// Requires a problem from `stops_on`.
[[nodiscard]] std::vector<int> walk_of(const Problem& problem, const Tour& tour);

}  // namespace subtour::api
