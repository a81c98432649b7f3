// Cities, and the costs between them.
#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace subtour::api {

// The cost of an edge that may not be used. Any other cost is at most 1e15 in magnitude.
inline constexpr double no_edge = std::numeric_limits<double>::infinity();

enum class Metric {
  euclidean,
  manhattan,
  maximum,
  haversine,  // x is the latitude and y the longitude, in degrees; z is 0. Costs are kilometres.
  rounded_euclidean,  // To the nearest whole number, as TSPLIB's EUC_2D and EUC_3D.
  rounded_manhattan,  // MAN_2D and MAN_3D.
  rounded_maximum,    // MAX_2D and MAX_3D.
  ceiling,            // CEIL_2D. From here on z is 0.
  att,                // ATT.
  geo,                // GEO: latitude and longitude as degrees.minutes; whole kilometres.
  geom,               // GEOM: latitude and longitude in degrees; whole metres.
};

enum class Direction { undirected, directed };

// What gives the costs of a problem.
enum class CostSource { points, matrix, edges };

struct Point {
  double x = 0.0;
  double y = 0.0;
  double z = 0.0;
};

// The order of the ends matters only in a directed problem, here and below.
struct Edge {
  int from = 0;
  int to = 0;
  double cost = 0.0;
};

// An edge that every tour must use.
struct FixedEdge {
  int from = 0;
  int to = 0;
};

// Cities and costs. It never changes, so copies are cheap and threads may share it.
class Problem {
 public:
  [[nodiscard]] static Problem from_points(const std::vector<Point>& points,
                                           Metric metric = Metric::euclidean,
                                           const std::vector<FixedEdge>& fixed = {});
  // Going from i to j costs costs[i * city_count + j]. The diagonal is ignored. An undirected
  // matrix must be symmetric.
  [[nodiscard]] static Problem from_matrix(int city_count, std::vector<double> costs,
                                           Direction direction,
                                           const std::vector<FixedEdge>& fixed = {});
  // Only these edges may be used. None may be a loop, or be listed twice.
  [[nodiscard]] static Problem from_edges(int city_count, const std::vector<Edge>& edges,
                                          Direction direction,
                                          const std::vector<FixedEdge>& fixed = {});

  // What `bytes` gave, in this version or an earlier one. Throws InputError if they are damaged. A
  // checksum finds that, but no forgery: take bytes only from a source that you trust.
  [[nodiscard]] static Problem from_bytes(std::string_view bytes);
  [[nodiscard]] std::string bytes() const;

  // Moving copies too, so no Problem is ever empty.
  Problem(const Problem&) = default;
  Problem& operator=(const Problem&) = default;

  // A copy, costs included, with this name and with a label for each city or for none. All are
  // UTF-8. Files and pictures show them.
  [[nodiscard]] Problem with_names(std::string name, std::vector<std::string> labels = {}) const;

  [[nodiscard]] int city_count() const;
  [[nodiscard]] Direction direction() const;
  [[nodiscard]] CostSource cost_source() const;
  [[nodiscard]] std::optional<Metric> metric() const;  // If the costs come from points.
  // Between two different cities. It may be `no_edge`.
  [[nodiscard]] double cost(int from, int to) const;
  [[nodiscard]] std::vector<FixedEdge> fixed_edges() const;

  // Whether the cities have coordinates. A file may give them beside a matrix, only for drawing.
  [[nodiscard]] bool has_points() const;
  [[nodiscard]] Point point(int city) const;  // Requires `has_points`.

  // The references last as long as any copy of the problem.
  [[nodiscard]] const std::string& name() const;
  [[nodiscard]] bool has_labels() const;
  [[nodiscard]] const std::string& label(int city) const;  // Empty if it has none.

 private:
  struct Data;
  friend struct Access;
  explicit Problem(Data data);

  std::shared_ptr<const Data> data_;
};

}  // namespace subtour::api
