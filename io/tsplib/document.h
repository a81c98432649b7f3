// What a TSPLIB file says, before its parts are checked against each other.
//
// Keywords and sections may come in any order, so each part keeps its line for later messages.
// Nothing is sized by DIMENSION: memory grows only with the data that is really there.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/instance.h"
#include "io/input_error.h"
#include "io/matrix_builder.h"

namespace subtour::tsplib {

enum class ProblemType : std::uint8_t { tsp, atsp, hcp };
enum class EdgeDataFormat : std::uint8_t { edge_list, adjacency_list };

struct WeightType {
  Metric metric;
  int dimensions;
  bool operator==(const WeightType&) const = default;
};

struct Header {
  std::string name;
  std::optional<ProblemType> type;
  std::optional<std::int32_t> dimension;
  std::optional<WeightType> weight_type;
  std::optional<MatrixLayout> layout;
  std::optional<EdgeDataFormat> edge_data_format;
};

// The number by which the file refers to a city, and the line where it does.
struct Mention {
  std::int64_t id;
  std::int64_t line;
};

struct PointSection {
  int dimensions = 0;
  std::vector<Mention> cities;
  IdVector<CityId, Point> points;
  std::int64_t line = 0;
};

struct WeightSection {
  // Weights go straight into the builder if the header came first, and wait otherwise.
  std::optional<MatrixBuilder> builder;
  std::vector<double> waiting;
  std::int64_t count = 0;
  std::int64_t last_line = 0;
};

// The numbers of a section that lists edges, with each -1 that ends a list.
using EdgeSection = std::vector<Mention>;

struct Document {
  std::string file;
  std::int64_t last_line = 0;
  Header header;
  std::optional<PointSection> coordinates;
  std::optional<PointSection> display;
  std::optional<WeightSection> weights;
  std::optional<EdgeSection> edges;
  std::optional<EdgeSection> fixed_edges;
  std::optional<EdgeSection> depots;
  std::vector<std::string> warnings;

  [[noreturn]] void fail(std::int64_t line, const std::string& cause) const {
    throw InputError(file, line, cause);
  }
};

}  // namespace subtour::tsplib
