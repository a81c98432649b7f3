#include "io/write/route.h"

#include <fmt/format.h>

#include <cmath>
#include <iterator>

#include "io/write/escape.h"

namespace subtour {
namespace {

// In decimal degrees, with no exponent, and a longitude from -180 up to but not including 180.
struct MapPlace {
  std::string latitude;
  std::string longitude;
};

MapPlace map_place(const Instance& instance, CityId city) {
  const auto degrees = [&](double value) {
    const double whole = std::trunc(value);
    return instance.metric == Metric::geo ? whole + (value - whole) * 5.0 / 3.0 : value;
  };
  const auto text = [](double value) {
    return value != 0.0 && std::abs(value) < 1e-4 ? fmt::format("{:.15f}", value)
                                                  : fmt::format("{}", value);
  };
  const double longitude = std::remainder(degrees(instance.points[city][1]), 360.0);
  return {text(degrees(instance.points[city][0])), text(longitude == 180.0 ? -180.0 : longitude)};
}

// A round trip returns to its start, and a line needs two ends.
std::size_t points_on_line(const TourShape& shape, std::span<const CityId> tour) {
  return shape.open && tour.size() > 1 ? tour.size() : tour.size() + 1;
}

}  // namespace

std::string route_geojson(const Instance& instance, const TourShape& shape,
                          std::span<const CityId> tour, double length, const Numbering& numbering) {
  std::string text = R"({"type": "FeatureCollection", "features": [)";
  const auto out = std::back_inserter(text);
  fmt::format_to(out,
                 "\n"
                 R"({{"type": "Feature", "properties": {{"name": {}, "length": {}}}, )"
                 R"("geometry": {{"type": "LineString", "coordinates": [)",
                 json_text(instance.name), length);
  for (std::size_t at = 0; at < points_on_line(shape, tour); ++at) {
    const MapPlace place = map_place(instance, tour[at % tour.size()]);
    fmt::format_to(out, "{}[{}, {}]", at == 0 ? "" : ", ", place.longitude, place.latitude);
  }
  text += "]}}";
  for (std::size_t at = 0; at < tour.size(); ++at) {
    const CityId city = tour[at];
    const MapPlace place = map_place(instance, city);
    fmt::format_to(out,
                   ",\n"
                   R"({{"type": "Feature", "properties": {{"order": {}, "city": {})",
                   at + 1, numbering.position(city));
    if (!instance.labels.empty()) text += R"(, "name": )" + json_text(instance.labels[city]);
    fmt::format_to(out, R"(}}, "geometry": {{"type": "Point", "coordinates": [{}, {}]}}}})",
                   place.longitude, place.latitude);
  }
  return text + "\n]}\n";
}

std::string route_gpx(const Instance& instance, const TourShape& shape,
                      std::span<const CityId> tour, const Numbering& numbering) {
  std::string text = fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="subtour" xmlns="http://www.topografix.com/GPX/1/1">
<rte>
<name>{}</name>
)",
                                 xml_text(instance.name));
  for (std::size_t at = 0; at < points_on_line(shape, tour); ++at) {
    const CityId city = tour[at % tour.size()];
    const MapPlace place = map_place(instance, city);
    fmt::format_to(std::back_inserter(text),
                   R"(<rtept lat="{}" lon="{}"><name>{}</name></rtept>)"
                   "\n",
                   place.latitude, place.longitude,
                   instance.labels.empty() ? std::to_string(numbering.position(city))
                                           : xml_text(instance.labels[city]));
  }
  return text + "</rte>\n</gpx>\n";
}

}  // namespace subtour
