#include <subtour/label.h>

#include <cmath>
#include <utility>

#include "api/input_data.h"
#include "api/refusal.h"
#include "api/set_solving.h"
#include "io/answer_file.h"
#include "io/limits.h"
#include "io/map/map_svg.h"
#include "io/map/read_map.h"
#include "solver/labels/conflict_graph.h"

namespace subtour::api {
namespace {

constexpr double deepest_zoom = 30;

bool is_label_size(double size) { return size > 0.0 && size <= input_limit::magnitude; }

LabelMap checked_map(const Map& map) {
  if (map.positions != 2 && map.positions != 4 && map.positions != 8)
    reject("positions must be 2, 4 or 8, but is {}", map.positions);
  if (std::ssize(map.points) > input_limit::cities)
    reject("the limit is {} points", input_limit::cities);
  if (!map.names.empty() && map.names.size() != map.points.size())
    reject("there are {} points, but {} names", map.points.size(), map.names.size());
  LabelMap checked{.position_count = map.positions, .may_touch = map.touch};
  checked.points.reserve(map.points.size());
  std::int64_t total = 0;
  for (const auto& [x, y, width, height, weight] : map.points) {
    checked.points.push_back({x, y, width, height, weight});
    const std::size_t number = checked.points.size();
    if (!(std::abs(x) <= input_limit::magnitude && std::abs(y) <= input_limit::magnitude))
      reject("point {} is at ({}, {}), but coordinates must be numbers within 1e15", number, x, y);
    if (!is_label_size(width) || !is_label_size(height))
      reject("the label of point {} is {} by {}, but sizes must be above 0 and within 1e15", number,
             width, height);
    if (!has_area(checked.points.back()))
      reject("the label of point {} is too small to show in coordinates of that size", number);
    add_to_total(weight, total);
  }
  return checked;
}

std::vector<PlacedLabel> internal_labels(const std::vector<Label>& labels) {
  std::vector<PlacedLabel> placed;
  placed.reserve(labels.size());
  for (const auto& [point, position] : labels) {
    static_cast<void>(name_of(position));  // Refuses one that does not exist.
    placed.push_back({point, static_cast<subtour::LabelPosition>(position)});
  }
  return placed;
}

template <class Write>
std::string written(const Map& map, const std::vector<Label>& labels, const Write& write) {
  const LabelMap checked = checked_map(map);
  const std::vector<PlacedLabel> placed = internal_labels(labels);
  const PackingVerdict verdict = verify_labelling(checked, placed);
  if (!verdict.valid) reject("not a labelling: {}", verdict.reason);
  return write(checked, map.names, placed);
}

}  // namespace

std::string name_of(LabelPosition position) {
  const auto at = static_cast<std::size_t>(position);
  if (at >= label_position_names.size())
    reject("there is no position {}", static_cast<int>(position));
  return std::string(label_position_names[at]);
}

std::pair<double, double> size_for_name(const std::string& name) {
  return subtour::size_for_name(name);
}

LoadedMap read_map(Input input, const MapReadOptions& options) {
  if (options.size && !(is_label_size(options.size->first) && is_label_size(options.size->second)))
    reject("size must be above 0 and within 1e15, but is {} by {}", options.size->first,
           options.size->second);
  if (options.zoom && !(*options.zoom >= 0.0 && *options.zoom <= deepest_zoom))
    reject("zoom must be from 0 to {}, but is {}", deepest_zoom, *options.zoom);
  subtour::LoadedMap read = with_public_errors([&] {
    return subtour::read_map(source_of(std::move(input)),
                             {internal_options(options.reading), options.size, options.zoom});
  });
  LoadedMap loaded{{.names = std::move(read.names)}, read.name, read.warnings, read.reading};
  loaded.map.points.reserve(read.points.size());
  for (const auto& [x, y, width, height, weight] : read.points)
    loaded.map.points.push_back({x, y, width, height, weight});
  return loaded;
}

Labelling solve_labels(const Map& map, const SetOptions& options) {
  check_options(options);
  const mis::Options asked = internal_options(options);
  const LabelMap checked = checked_map(map);
  const std::optional<ConflictGraph> conflicts =
      conflict_graph_of(checked, input_limit::implied_edges);
  if (!conflicts) {
    reject(
        "the labels conflict in more than {} pairs; make them smaller, zoom in, or take fewer "
        "points",
        input_limit::implied_edges);
  }
  const mis::Result result = mis::solve(conflicts->graph, asked);
  const std::vector<PlacedLabel> placed = conflicts->labels_of(result.vertices);
  Labelling labelling{checked_outcome(result, verify_labelling(checked, placed))};
  for (const auto& [point, position] : placed)
    labelling.labels.push_back({point, static_cast<LabelPosition>(position)});
  return labelling;
}

std::string labels_csv(const Map& map, const std::vector<Label>& labels) {
  return written(map, labels, subtour::labels_csv);
}

std::string labels_svg(const Map& map, const std::vector<Label>& labels) {
  return written(map, labels, map_svg);
}

SetVerdict verify_labels(const Map& map, const std::vector<Label>& labels) {
  return public_verdict(
      [&] { return verify_labelling(checked_map(map), internal_labels(labels)); });
}

SetVerdict verify_labels(const Map& map, Input answer) {
  const LabelMap checked = checked_map(map);
  return public_verdict([&] {
    Tokenizer text(source_of(std::move(answer)));
    return verify_labelling(checked, read_labels(text, count_of(checked.points)));
  });
}

}  // namespace subtour::api
