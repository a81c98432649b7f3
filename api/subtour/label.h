// Map labelling: each point gets at most one rectangle, and no two may conflict. The weight of the
// points that get one is as large as possible.
#pragma once

#include <subtour/independent_set.h>
#include <subtour/read.h>

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace subtour::api {

struct MapPoint {
  double x = 0.0;
  double y = 0.0;      // It grows northwards.
  double width = 0.0;  // Of the label. Both are above 0.
  double height = 0.0;
  std::int64_t weight = 1;  // None is negative, and they add up to at most 10^15.
};

struct Map {
  std::vector<MapPoint> points{};
  std::vector<std::string> names{};  // One for each point, or none.
  int positions = 4;                 // The first 2, 4 or 8 of LabelPosition are allowed.
  bool touch = false;                // Whether labels may share a side or a corner.
};

// The point is at a corner of its label, or in the middle of a side.
enum class LabelPosition { ne, nw, se, sw, n, s, e, w };

// Such as "NE".
[[nodiscard]] std::string name_of(LabelPosition position);

// The width and height of a label that is given none: 6 for each code point, by 10.
[[nodiscard]] std::pair<double, double> size_for_name(const std::string& name);

struct Label {
  int point = 0;
  LabelPosition position = LabelPosition::ne;
};

struct MapReadOptions {
  ReadOptions reading{};  // Its columns may also have the roles "width", "height" and "weight".
  // The width and height where the file has none, in place of `size_for_name`.
  std::optional<std::pair<double, double>> size{};
  // Degrees need it, from 0 to 30: they become the pixels of Web Mercator at this zoom.
  std::optional<double> zoom{};
};

struct LoadedMap {
  Map map;
  std::string name;  // These three are as in LoadedGraph.
  std::vector<std::string> warnings;
  std::string reading;
};

// Any file of points that `read_problem` takes.
[[nodiscard]] LoadedMap read_map(Input input, const MapReadOptions& options = {});

struct Labelling : SetOutcome {
  std::vector<Label> labels{};  // In the order of their points.
};

// Refuses a map whose labels conflict in more than 50 million pairs of positions.
[[nodiscard]] Labelling solve_labels(const Map& map, const SetOptions& options = {});

// A table with the columns `point`, from 1, `name`, `position`, the four sides and `weight`.
[[nodiscard]] std::string labels_csv(const Map& map, const std::vector<Label>& labels);
[[nodiscard]] std::string labels_svg(const Map& map, const std::vector<Label>& labels);

[[nodiscard]] SetVerdict verify_labels(const Map& map, const std::vector<Label>& labels);
// Of a table with the columns `point` and `position`.
[[nodiscard]] SetVerdict verify_labels(const Map& map, Input answer);

}  // namespace subtour::api
