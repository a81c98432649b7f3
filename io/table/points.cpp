#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/coordinate_warnings.h"
#include "io/limits.h"
#include "io/table/cells.h"
#include "io/table/extra_columns.h"
#include "io/table/place_columns.h"
#include "io/table/readers.h"
#include "io/write/escape.h"

namespace subtour::table {
namespace {

std::string_view name_of(Compass compass) {
  return compass == Compass::north_south ? "latitude" : "longitude";
}

[[noreturn]] void fail_expecting(const Table& table, const Row& row, std::size_t column,
                                 std::string_view what) {
  const std::string_view cell = row.at(column);
  table.fail(row.line, fmt::format("expected {} in column {}, found {}", what, column + 1,
                                   cell.empty() ? "an empty cell" : in_quotes(cell)));
}

// The number in the axis's own column, which may have a compass letter if it is in degrees.
double leading_part(Table& table, const Row& row, const Axis& axis) {
  const std::string_view cell = row.at(axis.column);
  const std::optional<Angle> angle =
      axis.compass == Compass::none || is_number(cell) ? std::nullopt : angle_in(cell);
  if (!angle) {
    const double value = table.coordinate(row, axis.column);
    return axis.is_reversed && !axis.direction ? -std::abs(value) : value;
  }
  if (angle->compass != Compass::none && angle->compass != axis.compass)
    fail_expecting(table, row, axis.column, fmt::format("a {}", name_of(axis.compass)));
  return axis.is_reversed && angle->compass == Compass::none ? -std::abs(angle->degrees)
                                                             : angle->degrees;
}

double value_on(Table& table, const Row& row, const Axis& axis) {
  double value = leading_part(table, row, axis);
  for (const auto& [column, scale] :
       {std::pair(axis.minutes, 60.0), std::pair(axis.seconds, 3600.0)}) {
    if (!column) continue;
    const double part = table.coordinate(row, *column);
    if (part < 0.0 || part > 60.0) fail_expecting(table, row, *column, "a number from 0 to 60");
    value += std::copysign(part / scale, value);
  }
  if (!axis.direction || (value == 0.0 && row.at(*axis.direction).empty())) return value;
  const std::optional<Angle> direction = direction_in(row.at(*axis.direction));
  if (!direction || direction->compass != axis.compass)
    fail_expecting(table, row, *axis.direction,
                   axis.compass == Compass::north_south ? "N or S" : "E or W");
  if (value < 0.0 && direction->degrees > 0.0)
    table.fail(row.line, fmt::format("the {} is negative, but marked {}", name_of(axis.compass),
                                     in_quotes(row.at(*axis.direction))));
  return std::copysign(value, direction->degrees);
}

// x, y and z, or east and north.
Point point_in(Table& table, const Row& row, const PointColumns& columns) {
  Point point{};
  if (columns.has_positions()) {
    const std::optional<Position> position = position_in(row.at(columns.axes[0].column));
    if (!position || !(std::abs(position->first.degrees) + std::abs(position->second.degrees) <=
                       input_limit::magnitude))
      fail_expecting(table, row, columns.axes[0].column, "two coordinates");
    point = {position->first.degrees, position->second.degrees};
    const Compass first = position->first.compass;
    if (first == Compass::north_south ||
        (first == Compass::none && !position->is_wkt && columns.north_first))
      std::swap(point[0], point[1]);
  }
  for (std::size_t axis = columns.has_positions() ? 2 : 0; axis < columns.axes.size(); ++axis)
    point[axis] = value_on(table, row, columns.axes[axis]);
  return point;
}

// Takes east and north. On the globe, a Point starts with the latitude.
void add_point(const Table& table, const Row& row, Point point, Instance& instance) {
  if (instance.city_count == input_limit::cities)
    table.fail(row.line, fmt::format("the limit is {} cities", input_limit::cities));
  if (is_spherical(instance.metric)) {
    std::swap(point[0], point[1]);
    if (std::abs(point[0]) > 90.0)
      table.fail(row.line, fmt::format("the latitude {} is not between -90 and 90; if the columns "
                                       "are swapped, name them with --columns",
                                       point[0]));
    if (std::abs(point[1]) > 360.0)
      table.fail(row.line, fmt::format("the longitude {} is not between -360 and 360", point[1]));
  }
  instance.points.push_back(point);
  ++instance.city_count;
}

// Whether most cells of the sample's column have so many decimals.
bool has_decimals(const std::vector<Row>& rows, std::size_t column, std::size_t decimals) {
  const auto is_fine = [&](const Row& row) {
    const std::size_t mark = row.at(column).find_last_of(".,");
    return mark != std::string_view::npos && row.at(column).size() > mark + decimals;
  };
  return 2 * std::ranges::count_if(rows, is_fine) > std::ssize(rows);
}

void warn_of_degrees(Table& table, const Columns& all, const PointColumns& columns,
                     const Instance& instance) {
  const ReadOptions& options = table.options();
  const std::vector<Row>& rows = table.layout().sample;
  if (options.metric || all.chosen(Role::x) || is_spherical(instance.metric) ||
      columns.axes.size() > 2)
    return;
  if (!has_decimals(rows, columns.axes[0].column, columns.is_bare ? 2 : 4) ||
      !looks_like_degrees(instance))
    return;
  table.warn(rows[0].line,
             "these coordinates look like degrees, but are read as points in a plane; give "
             "--metric haversine for places on the globe, or --metric euclidean");
}

std::string describe(const Columns& all, const PointColumns& columns,
                     const std::vector<std::size_t>& extras) {
  std::vector<Axis> axes = columns.axes;
  const bool in_degrees = axes[0].compass != Compass::none;
  if (in_degrees) std::swap(axes[0], axes[1]);
  std::vector<std::size_t> used = columns_of(axes);
  std::string_view meaning = axes.size() == 3 ? "x, y and z" : "x and y";
  if (in_degrees) meaning = "latitude and longitude";
  std::string text = fmt::format("column{} {}", used.size() > 1 ? "s" : "", all.names(used));
  if (columns.has_positions() || !has_named_axes(all) ||
      all[used[0]].role != (in_degrees ? Role::latitude : Role::x))
    text += fmt::format(" as {}", meaning);
  if (columns.label) {
    used.push_back(*columns.label);
    text +=
        fmt::format(", with names from {}{}", all[*columns.label].heading.empty() ? "column " : "",
                    all.name(*columns.label));
  }
  if (!extras.empty()) text += "; also " + all.names(extras);
  used.insert(used.end(), extras.begin(), extras.end());
  return text + all.list_ignored(used);
}

}  // namespace

LoadedInstance read_points(Table& table, const Columns& all) {
  const PointColumns columns = find_point_columns(table, all);
  ExtraColumns extras(table, all);
  table.choose_decimal_mark(columns_of(columns.axes), columns.axes[0].compass != Compass::none);
  const std::size_t width = table.usual_width();
  const bool is_tour = all[all.size() - 1].heading == "cost_to_next";
  Instance instance{.metric = columns.metric, .dimensions = count_of(columns.axes)};
  for (Row row; table.next(row);) {
    table.check_width(row, width);
    add_point(table, row, point_in(table, row, columns), instance);
    extras.read(row);
    if (!columns.label) continue;
    const std::string_view label = row.at(*columns.label);
    instance.labels.push_back(std::string(is_tour ? without_csv_guard(label) : label));
  }
  warn_of_degrees(table, all, columns, instance);
  return {.instance = std::move(instance),
          .reading = describe(all, columns, extras.columns()),
          .extras = extras.take_values()};
}

LoadedInstance read_strokes(Table& table, const Columns& all) {
  const std::vector<std::size_t> axes = find_stroke_axes(all);
  Instance instance{.metric = table.options().metric.value_or(Metric::euclidean)};
  table.choose_decimal_mark(axes, is_spherical(instance.metric));
  const std::size_t width = table.usual_width();
  for (Row row; table.next(row);) {
    table.check_width(row, width);
    instance.fixed_edges.push_back({CityId{instance.city_count}, CityId{instance.city_count + 1}});
    for (const std::size_t end : {0, 2})
      add_point(table, row,
                {table.coordinate(row, axes[end]), table.coordinate(row, axes[end + 1])}, instance);
  }
  return {.instance = std::move(instance),
          .reading =
              fmt::format("strokes in the columns {}{}", all.names(axes), all.list_ignored(axes))};
}

}  // namespace subtour::table
