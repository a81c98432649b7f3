// From any file of points to the points of a map, with the sizes and weights of their labels.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/label_map.h"
#include "io/byte_source.h"
#include "io/read_options.h"

namespace subtour {

struct MapOptions {
  ReadOptions reading{};  // Its columns may also have the roles width, height and weight.
  std::optional<std::pair<double, double>> size{};  // Where the file gives none.
  std::optional<double> zoom{};                     // Of Web Mercator, for degrees.
};

struct LoadedMap {
  std::vector<MapPoint> points;
  std::vector<std::string> names;  // A point that has none gets its number.
  std::string name;
  std::string reading;
  std::vector<std::string> warnings;
};

// Throws InputError and OptionError.
[[nodiscard]] LoadedMap read_map(std::unique_ptr<ByteSource> source, MapOptions options);

// The size of a label that has none: 6 for each code point, by 10.
[[nodiscard]] std::pair<double, double> size_for_name(std::string_view name);

}  // namespace subtour
