#include "io/map/read_map.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>

#include "io/input_error.h"
#include "io/read_instance.h"
#include "io/table/extra_columns.h"
#include "io/text.h"

namespace subtour {
namespace {

constexpr double highest_latitude = 85.06;
enum Extra : std::uint8_t { width_extra, height_extra, weight_extra };

void ask_for_label_columns(ReadOptions& options) {
  const auto is_size = [](double value) { return value > 0.0; };
  const auto is_weight = [](double value) { return value >= 0.0 && value == std::floor(value); };
  table::ask_for_extras(options, {{"width", is_size, "a width above 0"},
                                  {"height", is_size, "a height above 0"},
                                  {"weight", is_weight, "a whole weight of 0 or more"}});
}

void check_kind(const std::string& file, const LoadedInstance& loaded, const MapOptions& options) {
  const Instance& instance = loaded.instance;
  if (!has_coordinates(instance.metric) || !instance.fixed_edges.empty())
    throw InputError(file, "a map needs points, with x and y or with lat and lon");
  if (instance.metric == Metric::geo)
    throw InputError(file, "a map needs decimal degrees, but GEO has degrees and minutes");
  if (is_spherical(instance.metric) && !options.zoom)
    throw InputError(
        file, "the points are in degrees; give --zoom, such as 5 for a continent or 15 for a town");
  if (!is_spherical(instance.metric) && options.zoom)
    throw InputError(file,
                     "--zoom needs latitudes and longitudes, but these points are in a plane");
  for (std::size_t at = 0; at < options.reading.extras.size(); ++at) {
    const std::optional<std::string>& column = options.reading.extras[at].column;
    if (column &&
        (loaded.extras.empty() ||
         std::ranges::count(loaded.extras[at], std::optional<double>()) == instance.city_count))
      throw InputError(file, "--columns: no point has " + in_quotes(*column));
  }
}

std::pair<double, double> web_mercator(double latitude, double longitude, double zoom) {
  const double scale = 256 * std::exp2(zoom);
  const double north = std::asinh(std::tan(latitude * (std::numbers::pi / 180)));
  return {scale * longitude / 360, scale * north / (2 * std::numbers::pi)};
}

}  // namespace

std::pair<double, double> size_for_name(std::string_view name) {
  return {6.0 * std::ranges::count_if(name, starts_character), 10.0};
}

LoadedMap read_map(std::unique_ptr<ByteSource> source, MapOptions options) {
  const std::string file = source->name();
  ask_for_label_columns(options.reading);
  LoadedInstance loaded = read_instance(std::move(source), options.reading);
  check_kind(file, loaded, options);
  Instance& instance = loaded.instance;
  LoadedMap map{.name = instance.name, .reading = loaded.reading, .warnings = loaded.warnings};
  for (const CityId city : IdRange<CityId>(instance.city_count)) {
    const auto extra = [&](Extra which) {
      return loaded.extras.empty() ? std::nullopt : loaded.extras[which][index_of(city)];
    };
    const bool has_name = !instance.labels.empty() && !instance.labels[city].empty();
    const std::string& name = map.names.emplace_back(has_name ? std::move(instance.labels[city])
                                                              : std::to_string(index_of(city) + 1));
    const auto [width, height] = options.size.value_or(size_for_name(name));
    MapPoint point{instance.points[city][0], instance.points[city][1],
                   extra(width_extra).value_or(width), extra(height_extra).value_or(height),
                   static_cast<std::int64_t>(extra(weight_extra).value_or(1.0))};
    if (options.zoom && std::abs(point.x) > highest_latitude) {
      throw InputError(file,
                       fmt::format("point {}, {}, has the latitude {}, but Web Mercator ends at {}",
                                   index_of(city) + 1, in_quotes(name), point.x, highest_latitude));
    }
    if (options.zoom) std::tie(point.x, point.y) = web_mercator(point.x, point.y, *options.zoom);
    map.points.push_back(point);
  }
  const auto has_size = [&](const MapPoint& point) {
    return std::pair(point.width, point.height) == options.size;
  };
  if (options.size && std::ranges::none_of(map.points, has_size))
    map.warnings.push_back(
        file + ": no label has the size that was given, as a column width or height comes first");
  return map;
}

}  // namespace subtour
