// The arguments that describe a graph or a map, and the reading of them.
#pragma once

#include <subtour/independent_set.h>
#include <subtour/label.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/common_options.h"

namespace subtour::cli {

struct GraphOptions {
  std::optional<api::GraphFormat> format;
  std::optional<std::string> weights;
  bool complement = false;

  [[nodiscard]] bool is_used() const { return format || weights || complement; }
};

struct MapOptions {
  std::optional<int> positions;
  std::optional<std::pair<double, double>> size;
  std::optional<double> zoom;
  bool touch = false;

  [[nodiscard]] bool is_used() const { return positions || size || zoom || touch; }
};

// These append to `own`.
[[nodiscard]] std::vector<Argument> with_graph_arguments(GraphOptions& options,
                                                         std::vector<Argument> own);
[[nodiscard]] std::vector<Argument> with_map_arguments(MapOptions& options,
                                                       std::vector<Argument> own);
// The words of --format that only a graph has.
[[nodiscard]] Choice graph_formats(GraphOptions& options);

// Both throw what `report_failure` calls bad input.
[[nodiscard]] api::LoadedGraph load_graph(const CommonOptions& common, const GraphOptions& options);
[[nodiscard]] api::LoadedMap load_map(const CommonOptions& common, const MapOptions& options);

// The lines of a report that say what was read.
[[nodiscard]] std::string input_lines(const api::LoadedGraph& loaded);
[[nodiscard]] std::string input_lines(const api::LoadedMap& loaded);

}  // namespace subtour::cli
