#include "io/table/point_columns.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/table/cells.h"
#include "io/table/place_columns.h"

namespace subtour::table {
namespace {

std::size_t only_column(const Table& table, const Columns& all, Role role) {
  const std::vector<std::size_t> columns = coordinate_columns(table.layout(), all, role);
  if (columns.size() > 1) fail_on_rivals(table, all, columns);
  return columns[0];
}

bool has_east_and_north(const Columns& all) {
  return all.with(Role::east).size() == 1 && all.with(Role::north).size() == 1;
}

void check_units(const Table& table, const Columns& all, const PointColumns& points) {
  if (!table.options().columns.empty() && !is_spherical(points.metric)) return;
  const std::string first = unit_of(all[points.axes[0].column].heading);
  for (const Axis& axis : points.axes) {
    const std::string unit = unit_of(all[axis.column].heading);
    const std::int64_t line = table.layout().top().line;
    if (is_spherical(points.metric) && unit.starts_with("RAD"))
      table.fail(line, "latitude and longitude must be in degrees, not radians");
    if (axis.compass == Compass::none && !unit.empty() && !first.empty() && unit != first)
      table.fail(line, "the coordinates are in different units; convert them to one");
  }
}

PointColumns named_columns(Table& table, const Columns& all) {
  const std::optional<Metric> metric = table.options().metric;
  const bool chose_points = all.chosen(Role::x) || all.chosen(Role::y) || all.chosen(Role::z);
  const bool chose_places = all.chosen(Role::latitude) || all.chosen(Role::longitude);
  const bool has_points = all.has(Role::x) && all.has(Role::y) && !chose_places;
  const bool has_places = all.has(Role::latitude) && all.has(Role::longitude) && !chose_points;
  const std::int64_t line = table.layout().top().line;
  if (!has_points && !has_places)
    table.fail(line, "--columns must name both x and y, or both lat and lon");
  if (has_points && has_places && !metric) {
    table.fail(line,
               "the header names both x and y and latitude and longitude; choose --metric "
               "euclidean or --metric haversine, or name two with --columns");
  }
  PointColumns points;
  if (has_places && (!has_points || is_spherical(*metric))) {
    points = {.axes = {named_degrees(table, all, Compass::east_west),
                       named_degrees(table, all, Compass::north_south)},
              .metric = Metric::haversine};
  } else {
    points.axes = {{only_column(table, all, Role::x)}, {only_column(table, all, Role::y)}};
    if (all.chosen(Role::z) || (all.has(Role::z) && !all.chosen(Role::x)))
      points.axes.push_back({only_column(table, all, Role::z)});
  }
  // One cell has its two numbers in the order in which the user named them.
  for (const auto& [name, column] : table.options().columns) {
    if (!is_one_of(upper_case(name), "X Y LAT LON")) continue;
    points.north_first = is_one_of(upper_case(name), "Y LAT");
    break;
  }
  return points;
}

// Whether a cell of the column is too large for a latitude.
bool passes_pole(const std::vector<Row>& rows, std::size_t column) {
  return std::ranges::any_of(rows, [&](const Row& row) {
    return std::abs(angle_in(row.at(column)).value_or(Angle{}).degrees) > 90.0;
  });
}

void warn_of_bare_rows(Table& table, const Columns& all, const std::vector<std::size_t>& axes) {
  const Layout& layout = table.layout();
  const Row& top = layout.sample[0];
  if (layout.header && counts_across(*layout.header, 0) && axes[0] == 0 &&
      all.size() == axes.size()) {
    table.warn(layout.header->line, "taking this row as a header, which numbers the columns");
  } else if (layout.header && !table.options().metric && !is_number(layout.header->at(axes[0]))) {
    const auto heading = [&](std::size_t axis) { return in_quotes(layout.header->at(axes[axis])); };
    const std::string reading =
        axes.size() == 3
            ? fmt::format("{}, {} and {} as x, y and z", heading(0), heading(1), heading(2))
            : fmt::format("{} and {} as x and y in a plane", heading(0), heading(1));
    table.warn(layout.header->line,
               "taking the columns " + reading + "; --columns names others, or lat and lon");
  }
  if (layout.header || layout.sample.size() < 3 || axes[0] > 0) return;
  const auto is_whole = [&](const Row& row) {
    return std::ranges::all_of(axes, [&](std::size_t column) {
      return row.at(column).find_first_of(".,") == std::string_view::npos;
    });
  };
  const auto is_within_top = [&](const Row& row) {
    return std::ranges::all_of(axes, [&](std::size_t column) {
      return angle_in(row.at(column)).value_or(Angle{}).degrees <=
             angle_in(top.at(column)).value_or(Angle{}).degrees;
    });
  };
  const bool counts_rows =
      layout.sample_is_all && parse_integer(top.at(0)) == std::ssize(layout.sample) - 1;
  const bool stands_out =
      is_whole(top) && std::none_of(layout.sample.begin() + 1, layout.sample.end(), is_whole);
  if ((top.at(0) == "0" && counts_across(top, 0) && (stands_out || layout.separator == ',')) ||
      (counts_rows && top.at(1) == "2") ||
      (stands_out && (counts_rows || std::ranges::all_of(layout.sample, is_within_top)))) {
    table.warn(top.line,
               "taking the first row as a point; if it is a header, a count or the size of a "
               "canvas, remove it");
  }
}

PointColumns bare_columns(Table& table, const Columns& all) {
  const Layout& layout = table.layout();
  const Row& top = layout.sample[0];
  std::vector<std::size_t> axes = find_bare_axes(layout, all);
  // The cells that a damaged row has too many are no axis.
  while (axes.size() > 2 && axes.back() >= top.width()) axes.pop_back();
  if (axes.size() < 2 || axes.size() > 3)
    table.fail(top.line,
               "cannot tell which columns are the coordinates; name them, as in --columns x=2,y=3");
  if (is_numbered(layout))
    table.warn(top.line,
               "taking the first column as the cities' numbers; --columns x=1,y=2,z=3 would make "
               "it a coordinate");
  PointColumns points{.is_bare = true};
  for (const std::size_t column : axes) points.axes.push_back({column});
  if (axes[0] > 0 && !counts_down(layout.sample, axes[0] - 1)) points.label = axes[0] - 1;
  if (!is_spherical(table.options().metric.value_or(Metric::euclidean))) {
    warn_of_bare_rows(table, all, axes);
  } else if (!passes_pole(layout.sample, axes[0]) || passes_pole(layout.sample, axes[1])) {
    std::swap(points.axes[0], points.axes[1]);
    if (!passes_pole(layout.sample, axes[1])) warn_of_order(table, all, axes[0], axes[1]);
  }
  return points;
}

std::optional<std::size_t> find_label_column(const Layout& layout, const Columns& all,
                                             const PointColumns& points) {
  const std::vector<std::size_t> used = columns_of(points.axes);
  const auto first_free = [&](std::vector<std::size_t> columns) -> std::optional<std::size_t> {
    std::erase_if(
        columns, [&](std::size_t column) { return std::ranges::find(used, column) != used.end(); });
    return columns.empty() ? std::nullopt : std::optional(columns[0]);
  };
  if (const auto chosen = all.chosen(Role::name)) return chosen;
  if (points.label) return points.label;
  // "name" beats "city", which may hold many stops, or in the table of a tour their numbers.
  std::vector<std::size_t> names = all.with(Role::name);
  std::stable_partition(names.begin(), names.end(), [&](std::size_t column) {
    return is_one_of(key_of(all[column].heading), "NAME LABEL");
  });
  if (const auto name = first_free(names)) return name;
  const auto id = first_free(all.with(Role::id));
  if (id && !counts_down(layout.sample, *id)) return id;
  if (const auto text = first_free(all.with(Content::text))) return text;
  return points.is_bare ? std::nullopt : id;
}

}  // namespace

bool has_named_axes(const Columns& all) {
  return (all.has(Role::x) && all.has(Role::y)) ||
         (all.has(Role::latitude) && all.has(Role::longitude));
}

bool has_evident_axes(const Columns& all) {
  return all.with(Content::positions).size() == 1 || has_east_and_north(all) ||
         find_evident_degrees(all).size() == 2;
}

bool is_numbered(const Layout& layout) {
  return count_label_columns(layout) == 0 && layout.sample[0].width() > 2 &&
         layout.sample.size() > 1 && counts_down(layout.sample, 0);
}

std::vector<std::size_t> find_bare_axes(const Layout& layout, const Columns& all) {
  std::vector<std::size_t> axes;
  for (std::size_t column = is_numbered(layout) ? 1 : count_label_columns(layout);
       column < all.size(); ++column) {
    if (all[column].content == Content::numbers && all.chosen(Role::name) != column)
      axes.push_back(column);
  }
  return axes;
}

std::vector<std::size_t> find_stroke_axes(const Columns& all) {
  for (const auto& roles : {std::array{Role::x1, Role::y1, Role::x2, Role::y2},
                            std::array{Role::x0, Role::y0, Role::x1, Role::y1}}) {
    std::vector<std::size_t> axes;
    for (const Role role : roles) {
      if (const auto columns = all.with(role); columns.size() == 1) axes.push_back(columns[0]);
    }
    if (axes.size() == roles.size()) return axes;
  }
  return {};
}

PointColumns find_point_columns(Table& table, const Columns& all) {
  const std::vector<std::size_t> positions = all.with(Content::positions);
  PointColumns points;
  const bool chose_axes =
      std::ranges::any_of(std::array{Role::x, Role::y, Role::z, Role::latitude, Role::longitude},
                          [&](Role role) { return all.chosen(role).has_value(); });
  if (has_named_axes(all) || chose_axes) {
    points = named_columns(table, all);
  } else if (has_east_and_north(all)) {
    points.axes = {{all.with(Role::east)[0]}, {all.with(Role::north)[0]}};
  } else if (positions.size() == 1) {
    points = position_column(table, all, positions[0]);
  } else if (const std::vector<std::size_t> degrees = find_evident_degrees(all);
             degrees.size() == 2) {
    points = degree_columns(table, all, degrees);
  } else {
    points = bare_columns(table, all);
  }
  points.metric = table.options().metric.value_or(points.metric);
  if (is_spherical(points.metric)) {
    points.axes[0].compass = Compass::east_west;
    points.axes[1].compass = Compass::north_south;
  }
  add_directions(table, all, points.axes);
  check_units(table, all, points);
  points.label = find_label_column(table.layout(), all, points);
  return points;
}

}  // namespace subtour::table
