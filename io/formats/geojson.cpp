#include "io/formats/geojson.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/input_error.h"
#include "io/table/cells.h"
#include "io/table/column_choice.h"

namespace subtour::formats {
namespace {

constexpr std::string_view geometries =
    "Point MultiPoint LineString MultiLineString Polygon MultiPolygon GeometryCollection";

// Takes the text up to the next ", ".
std::string_view take_number(std::string_view& numbers) {
  const std::string_view number = numbers.substr(0, numbers.find(','));
  numbers.remove_prefix(std::min(number.size() + 2, numbers.size()));
  return number;
}

// Older GeoJSON names its system of coordinates. These are in degrees.
bool is_projected(std::string_view system) {
  const std::string_view code = system.substr(system.rfind(':') + 1);
  return !system.empty() && !code.ends_with("CRS84") && !code.ends_with("CRS83") &&
         !(code.size() == 4 && code[0] == '4') && code != "7844" && code != "6668";
}

}  // namespace

std::string_view field_of(const JsonFields& fields, std::string_view path) {
  for (const auto& [key, value] : fields) {
    if (key == path) return value;
  }
  return {};
}

GeoJson::GeoJson(ReadOptions options) : options_(std::move(options)) {
  if (options_.columns.size() == 1 &&
      table::role_named(options_.columns[0].first) == table::Role::name) {
    name_property_ = "properties." + options_.columns[0].second;
    options_.columns.clear();
  }
}

std::string_view GeoJson::name_of(const JsonFields& feature) {
  if (name_property_) {
    const std::string_view name = field_of(feature, *name_property_);
    has_name_property_ = has_name_property_ || !name.empty();
    return name;
  }
  for (const std::string_view wanted :
       {"PROPERTIESNAME", "PROPERTIESLABEL", "PROPERTIESTITLE", "PROPERTIESID", "ID"}) {
    for (const auto& [key, value] : feature) {
      if (key.size() <= wanted.size() + 1 && !value.empty() && table::key_of(key) == wanted)
        return value;
    }
  }
  return {};
}

bool GeoJson::add(const JsonFields& object) {
  const bool is_feature = field_of(object, "type") == "Feature";
  const std::string_view type = field_of(object, is_feature ? "geometry.type" : "type");
  std::string_view numbers = field_of(object, is_feature ? "geometry.coordinates" : "coordinates");
  const bool is_known = table::is_one_of(type, geometries);
  if (is_feature ? !is_known && !(type.empty() && numbers.empty()) : !is_known || numbers.empty())
    return false;
  if (type != "Point" && type != "MultiPoint") {
    ++others_;
    unplaced_ += type.empty() ? 1 : 0;
    return true;
  }
  // Each innermost array is a point. A feature of several lends its name to the first.
  std::string_view name = name_of(object);
  std::vector<std::string_view> extras;
  for (const ExtraColumn& extra : options_.extras)
    extras.push_back(field_of(object, "properties." + extra.column.value_or(extra.role)));
  do {
    numbers.remove_prefix(std::min(numbers.find_first_not_of("[, "), numbers.size()));
    std::string_view point = numbers.substr(0, numbers.find(']'));
    numbers.remove_prefix(std::min(numbers.find('[', point.size()), numbers.size()));
    const std::string_view east = take_number(point);
    places_.add(std::exchange(name, {}), east, take_number(point), extras);
  } while (!numbers.empty());
  return true;
}

LoadedInstance GeoJson::read(const std::string& file, const JsonFields& outer) && {
  if (places_.count() == 0) throw InputError(file, "no feature of this GeoJSON file is a point");
  if (name_property_ && !has_name_property_)
    throw InputError(file, "--columns: no point has " + in_quotes(*name_property_));
  const std::string_view system = field_of(outer, "crs.properties.name");
  std::string reading = "GeoJSON points";
  if (is_projected(system)) reading += " in the plane of " + in_quotes(system);
  if (others_ > 0) reading += fmt::format("; ignored: other features ({})", others_);
  LoadedInstance loaded = std::move(places_).read(file, reading, options_, is_projected(system));
  if (unplaced_ > 0)
    loaded.warnings.push_back(
        fmt::format("{}: skipping the features that have no geometry ({})", file, unplaced_));
  return loaded;
}

}  // namespace subtour::formats
