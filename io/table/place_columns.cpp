#include "io/table/place_columns.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/table/cells.h"

namespace subtour::table {
namespace {

bool ends_in(const Column& column, std::string_view words) {
  const std::vector<std::string> own = words_of(column.heading);
  return own.size() > 1 && is_one_of(own.back(), words);
}

// What the letters in a column or in the one after it show it to be.
Compass compass_of(const Columns& all, std::size_t column) {
  if (all[column].content == Content::angles && all[column].compass != Compass::none)
    return all[column].compass;
  const bool has_letters =
      column + 1 < all.size() && all[column + 1].content == Content::directions;
  return has_letters ? all[column + 1].compass : Compass::none;
}

// Whether the column is the "coordinates" of a GeoJSON point within a record.
bool is_geojson(const Layout& layout, const std::string& heading) {
  constexpr std::string_view ending = ".coordinates";
  if (!heading.ends_with(ending)) return false;
  const std::vector<std::string>& headings = layout.header->cells;
  const auto type =
      std::ranges::find(headings, heading.substr(0, heading.size() - ending.size()) + ".type");
  return type != headings.end() &&
         layout.sample[0].at(static_cast<std::size_t>(type - headings.begin())) == "Point";
}

// Whether a heading such as "lon,lat" or "LatLng" has the north first. Nothing if it is silent.
std::optional<bool> has_north_first(const std::string& heading) {
  const std::string key = key_of(heading);
  const std::size_t north = key.find("LAT");
  const std::size_t east = std::min(key.find("LON"), key.find("LNG"));
  if (north != std::string::npos && east != std::string::npos) return north < east;
  return std::nullopt;
}

// The column of letters for an axis: the only one of its kind, or the one right after the numbers.
std::optional<std::size_t> find_directions(const Columns& all, const Axis& axis) {
  std::vector<std::size_t> found = all.with(Content::directions);
  std::erase_if(found, [&](std::size_t column) { return all[column].compass != axis.compass; });
  const std::size_t after = axis.seconds.value_or(axis.minutes.value_or(axis.column)) + 1;
  if (std::ranges::find(found, after) != found.end()) return after;
  return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
}

// Whether the heading is one of a hemisphere, and not of a district called North or South.
bool names_hemisphere(const Column& column) {
  const std::string key = key_of(column.heading);
  return column.role == Role::latitude || column.role == Role::longitude ||
         key.starts_with("HEM") || is_one_of(key, "NS EW WE SN NORTHSOUTH EASTWEST");
}

}  // namespace

std::vector<std::size_t> coordinate_columns(const Layout& layout, const Columns& all, Role role) {
  std::vector<std::size_t> columns = all.with(role);
  std::erase_if(columns, [&](std::size_t column) {
    const Content content = all[column].content;
    // R calls a column of row numbers X.
    return content == Content::text || content == Content::positions ||
           content == Content::directions ||
           (all[column].heading == "X" && layout.sample.size() > 2 &&
            counts_down(layout.sample, column));
  });
  return columns.empty() ? all.with(role) : columns;
}

Axis named_degrees(Table& table, const Columns& all, Compass compass) {
  const bool is_north = compass == Compass::north_south;
  const std::vector<std::size_t> columns =
      coordinate_columns(table.layout(), all, is_north ? Role::latitude : Role::longitude);
  Axis axis{.column = columns[0], .compass = compass};
  if (columns.size() == 1) {
    axis.is_reversed = ends_in(all[axis.column], is_north ? "S SOUTH" : "W WEST");
    return axis;
  }
  if (columns.size() > 3 || !ends_in(all[columns[1]], "M MIN MINS MINUTE MINUTES") ||
      (columns.size() == 3 && !ends_in(all[columns[2]], "S SEC SECS SECOND SECONDS")))
    fail_on_rivals(table, all, columns);
  axis.minutes = columns[1];
  if (columns.size() == 3) axis.seconds = columns[2];
  return axis;
}

std::vector<std::size_t> find_evident_degrees(const Columns& all) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < all.size(); ++column) {
    const Content content = all[column].content;
    if (content == Content::angles ||
        (content == Content::numbers && compass_of(all, column) != Compass::none))
      columns.push_back(column);
  }
  // Numbers just before one of those may be the degrees to its minutes.
  const auto follows_numbers = [&](std::size_t column) {
    return column > 1 && all[column].content == Content::numbers &&
           all[column - 1].content == Content::numbers;
  };
  if (columns.size() == 2 && follows_numbers(columns[1])) columns.clear();
  return columns;
}

PointColumns degree_columns(Table& table, const Columns& all,
                            const std::vector<std::size_t>& degrees) {
  const Compass first = compass_of(all, degrees[0]);
  const Compass second = compass_of(all, degrees[1]);
  if (first == second && first != Compass::none) fail_on_rivals(table, all, degrees);
  if (first == second) warn_of_order(table, all, degrees[0], degrees[1]);
  const std::size_t east = first == Compass::east_west || second == Compass::north_south ? 0 : 1;
  return {.axes = {{degrees[east], Compass::east_west}, {degrees[1 - east], Compass::north_south}},
          .metric = Metric::haversine};
}

PointColumns position_column(Table& table, const Columns& all, std::size_t column) {
  double widest_first = 0.0;
  double widest_second = 0.0;
  bool has_fraction = false;
  Position example;
  for (const Row& row : table.layout().sample) {
    const std::optional<Position> position = position_in(row.at(column));
    if (!position) continue;
    example = *position;
    widest_first = std::max(widest_first, std::abs(example.first.degrees));
    widest_second = std::max(widest_second, std::abs(example.second.degrees));
    has_fraction = has_fraction || example.first.degrees != std::trunc(example.first.degrees);
  }
  std::optional<bool> by_heading = has_north_first(all[column].heading);
  const bool is_xy = key_of(all[column].heading) == "XY";
  const bool fits_globe = example.is_wkt ? widest_first <= 180.0 && widest_second <= 90.0
                                         : std::min(widest_first, widest_second) <= 90.0 &&
                                               std::max(widest_first, widest_second) <= 180.0;
  if (fits_globe && is_geojson(table.layout(), all[column].heading)) by_heading = false;
  const bool says_places = example.first.is_evident || by_heading;
  const bool looks_like_places =
      says_places || (fits_globe && (has_fraction || example.is_wkt) && !is_xy);
  const std::optional<Metric> metric = table.options().metric;
  PointColumns points{.axes = {{column}, {column}}};
  if (!(metric ? is_spherical(*metric) : looks_like_places)) return points;
  points.metric = Metric::haversine;
  points.north_first = by_heading.value_or(widest_first <= 90.0 && !is_xy);
  const bool is_sure = by_heading || is_xy || example.is_wkt ||
                       example.first.compass != Compass::none ||
                       std::max(widest_first, widest_second) > 90.0;
  if (!is_sure) warn_of_order(table, all, column, column);
  if (!metric && !says_places && (!is_sure || !has_fraction)) {
    table.warn(
        table.layout().sample[0].line,
        "taking these pairs as places on the globe; give --metric euclidean for points in a plane");
  }
  return points;
}

void add_directions(Table& table, const Columns& all, std::vector<Axis>& axes) {
  if (axes[0].compass == Compass::none || axes[0].column == axes[1].column) return;
  const bool has_both = find_directions(all, axes[0]) && find_directions(all, axes[1]);
  for (Axis& axis : axes) {
    const std::optional<std::size_t> column = find_directions(all, axis);
    if (!column) continue;
    const std::vector<Row>& rows = table.layout().sample;
    const bool is_beside = *column == axis.column + 1 && rows[0].at(*column).size() == 1;
    if (has_both || is_beside || names_hemisphere(all[*column])) {
      axis.direction = column;
    } else if (std::ranges::any_of(rows, [&](const Row& row) {
                 return direction_in(row.at(*column)).value_or(Angle{}).degrees < 0.0;
               })) {
      table.warn(table.layout().top().line,
                 fmt::format("ignoring the compass points in column {}; if they give the "
                             "hemisphere, call it 'hemisphere'",
                             all.name(*column)));
    }
  }
}

std::vector<std::size_t> columns_of(const std::vector<Axis>& axes) {
  std::vector<std::size_t> columns;
  for (const Axis& axis : axes) {
    for (const auto column :
         {std::optional(axis.column), axis.minutes, axis.seconds, axis.direction}) {
      if (column && std::ranges::find(columns, *column) == columns.end())
        columns.push_back(*column);
    }
  }
  return columns;
}

void warn_of_order(Table& table, const Columns& all, std::size_t first, std::size_t second) {
  table.warn(table.layout().sample[0].line,
             fmt::format("no heading says what the coordinates are, so the latitude is taken to "
                         "come first; otherwise give --columns lon={},lat={}",
                         all.name(first), all.name(second)));
}

void fail_on_rivals(const Table& table, const Columns& all,
                    const std::vector<std::size_t>& rivals) {
  table.fail(table.layout().top().line,
             fmt::format("the columns {} name the same coordinate; choose one with --columns",
                         all.names(rivals)));
}

}  // namespace subtour::table
