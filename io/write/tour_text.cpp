#include "io/write/tour_text.h"

#include <fmt/format.h>

#include <iterator>
#include <vector>

#include "io/encoding.h"
#include "io/tour_listing.h"
#include "io/write/escape.h"

namespace subtour {
namespace {

std::vector<std::string_view> coordinate_names(const Instance& instance) {
  if (!has_coordinates(instance.metric)) return {};
  // GEO's degrees and minutes would be misread under these names.
  if (is_spherical(instance.metric) && instance.metric != Metric::geo) {
    return {"latitude", "longitude"};
  }
  if (instance.dimensions == 3) return {"x", "y", "z"};
  return {"x", "y"};
}

}  // namespace

std::string tsplib_tour_text(const Instance& instance, const TourShape& shape,
                             std::span<const CityId> tour, double length,
                             const Numbering& numbering) {
  std::string text = fmt::format("NAME : {}.tour\nCOMMENT : {} {}\n", printable(instance.name),
                                 shape.open ? "Open path of length" : "Length", length);
  const auto out = std::back_inserter(text);
  if (!numbering.nodes.empty()) fmt::format_to(out, "COMMENT : {}\n", node_numbers_comment);
  fmt::format_to(out, "TYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION\n", tour.size());
  for (const CityId city : tour) fmt::format_to(out, "{}\n", numbering.node(city));
  return text + "-1\nEOF\n";
}

std::string tour_csv(const Instance& instance, const TourShape& shape, std::span<const CityId> tour,
                     const Numbering& numbering) {
  const std::vector<std::string_view> axes = coordinate_names(instance);
  std::string text = instance.labels.empty() ? "order,city" : "order,city,label";
  const auto out = std::back_inserter(text);
  for (const std::string_view axis : axes) fmt::format_to(out, ",{}", axis);
  text += ",cost_to_next\n";
  for (std::size_t at = 0; at < tour.size(); ++at) {
    const CityId city = tour[at];
    fmt::format_to(out, "{},{}", at + 1, numbering.position(city));
    if (!instance.labels.empty()) text += ',' + csv_text(instance.labels[city]);
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
      fmt::format_to(out, ",{}", instance.points[city][axis]);
    }
    const CityId next = tour[(at + 1) % tour.size()];
    const bool stays = next == city || (shape.open && at + 1 == tour.size());
    fmt::format_to(out, ",{}\n", stays ? 0.0 : cost_of(instance, city, next));
  }
  return text;
}

}  // namespace subtour
