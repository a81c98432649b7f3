#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/limits.h"
#include "io/table/cells.h"
#include "io/table/header.h"
#include "io/table/readers.h"

namespace subtour::table {
namespace {

struct Columns {
  std::vector<std::size_t> axes;  // In the order of a Point.
  std::optional<std::size_t> label;
  std::size_t width = 0;
  Metric metric = Metric::euclidean;
};

std::size_t only_column(const Table& table, Role role) {
  const Row& header = *table.layout().header;
  const std::vector<std::size_t> columns = columns_with(header, role);
  if (columns.size() == 1) return columns[0];
  table.fail(header.line,
             fmt::format("the columns {} and {} name the same coordinate; rename one",
                         in_quotes(header.at(columns[0])), in_quotes(header.at(columns[1]))));
}

std::optional<std::size_t> find_label_column(const Layout& layout, const Columns& columns) {
  const Row& header = *layout.header;
  if (const auto names = columns_with(header, Role::name); !names.empty()) return names[0];
  if (const auto ids = columns_with(header, Role::id);
      !ids.empty() && !counts_down(layout.sample, ids[0]))
    return ids[0];
  for (std::size_t column = 0; column < columns.width; ++column) {
    const bool is_axis =
        std::find(columns.axes.begin(), columns.axes.end(), column) != columns.axes.end();
    if (!is_axis && has_text(layout.sample, column)) return column;
  }
  if (const auto ids = columns_with(header, Role::id); !ids.empty()) return ids[0];
  return std::nullopt;
}

void check_units(const Table& table, const Columns& columns) {
  const Row& header = *table.layout().header;
  const std::string first = unit_of(header.at(columns.axes[0]));
  for (const std::size_t column : columns.axes) {
    const std::string unit = unit_of(header.at(column));
    if (is_spherical(columns.metric) && unit.starts_with("RAD"))
      table.fail(header.line, "latitude and longitude must be in degrees, not radians");
    if (!unit.empty() && !first.empty() && unit != first)
      table.fail(header.line, "the coordinates are in different units; convert them to one");
  }
}

Columns named_columns(const Table& table, std::optional<Metric> metric) {
  const Row& header = *table.layout().header;
  const bool has_points = names_points(header);
  const bool has_places = names_places(header);
  if (!has_points && !has_places)
    table.fail(header.line, "the header names neither x and y nor latitude and longitude");
  if (has_points && has_places && !metric) {
    table.fail(header.line,
               "the header names both x and y and latitude and longitude; choose --metric "
               "euclidean or --metric haversine");
  }
  Columns columns{.width = header.width(),
                  .metric = metric.value_or(has_places ? Metric::haversine : Metric::euclidean)};
  const bool on_globe = is_spherical(columns.metric);
  if (has_places && (on_globe || !has_points)) {
    columns.axes = {only_column(table, Role::longitude), only_column(table, Role::latitude)};
  } else {
    columns.axes = {only_column(table, Role::x), only_column(table, Role::y)};
    if (!columns_with(header, Role::z).empty()) columns.axes.push_back(only_column(table, Role::z));
  }
  if (on_globe) std::swap(columns.axes[0], columns.axes[1]);
  check_units(table, columns);
  columns.label = find_label_column(table.layout(), columns);
  return columns;
}

Columns unnamed_columns(Table& table, std::optional<Metric> metric) {
  const Layout& layout = table.layout();
  const Row& top = layout.sample[0];
  std::size_t first = count_label_columns(layout);
  Columns columns{.width = std::max(top.width(), first + 2),
                  .metric = metric.value_or(Metric::euclidean)};
  if (first == 0 && top.width() > 2 && layout.sample.size() > 1 && counts_down(layout.sample, 0)) {
    first = 1;
    table.warn(top.line,
               "taking the first column as the cities' numbers; a header x,y,z would make it a "
               "coordinate");
  } else if (first > 0 && !counts_down(layout.sample, first - 1)) {
    columns.label = first - 1;
  }
  if (columns.width > first + 3)
    table.fail(top.line,
               "cannot tell which columns are the coordinates; add a header that names x and y");
  for (std::size_t column = first; column < columns.width; ++column) columns.axes.push_back(column);
  if (is_spherical(columns.metric)) {
    table.warn(top.line, "no header names the columns, so the latitude is taken to come first");
  } else if (layout.header && !metric && !counts_across(*layout.header, first)) {
    table.warn(
        layout.header->line,
        fmt::format("taking the columns {} and {} as x and y in a plane",
                    in_quotes(layout.header->at(first)), in_quotes(layout.header->at(first + 1))));
  } else if (!layout.header && first == 0 && top.at(0) == "0" && counts_across(top, 0) &&
             layout.sample.back().at(0).find('.') != std::string_view::npos) {
    table.warn(top.line, "taking this row as a point; if it is a header, write x and y instead");
  }
  return columns;
}

void check_degrees(const Table& table, const Row& row, const Point& place) {
  if (std::abs(place[0]) > 90.0)
    table.fail(row.line,
               fmt::format("the latitude {} is not between -90 and 90; are the columns swapped?",
                           place[0]));
  if (std::abs(place[1]) > 360.0)
    table.fail(row.line, fmt::format("the longitude {} is not between -360 and 360", place[1]));
}

}  // namespace

Instance read_points(Table& table, std::optional<Metric> metric) {
  const Columns columns =
      table.layout().named ? named_columns(table, metric) : unnamed_columns(table, metric);
  const bool on_globe = is_spherical(columns.metric);
  table.choose_decimal_mark(columns.axes, on_globe);
  Instance instance{.metric = columns.metric, .dimensions = count_of(columns.axes)};
  for (Row row; table.next(row);) {
    if (instance.points.size() == input_limit::cities)
      table.fail(row.line, fmt::format("the limit is {} cities", input_limit::cities));
    table.check_width(row, columns.width);
    Point point{};
    for (std::size_t axis = 0; axis < columns.axes.size(); ++axis)
      point[axis] = table.number(row, columns.axes[axis], "a coordinate");
    if (on_globe) check_degrees(table, row, point);
    instance.points.push_back(point);
    if (columns.label) instance.labels.push_back(std::string(row.at(*columns.label)));
  }
  instance.city_count = instance.points.size();
  return instance;
}

}  // namespace subtour::table
