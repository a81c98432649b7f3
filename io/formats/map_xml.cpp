#include "io/formats/map_xml.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "io/formats/places.h"
#include "io/input_error.h"
#include "io/table/cells.h"

namespace subtour::formats {
namespace {

// The elements that are places, from the best kind to the worst.
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kinds = {{
    {"Placemark", "placemarks that are points"},
    {"wpt", "waypoints"},
    {"rtept", "points of routes"},
    {"trkpt", "points of tracks"},
}};
constexpr std::size_t first_line_kind = 2;

class MapReader final : public XmlStream {
 public:
  using XmlStream::XmlStream;

  LoadedInstance read(const std::string& file, const ReadOptions& options) {
    read_to_end();
    std::size_t best = 0;
    while (best < kinds.size() && places_[best].count() == 0) ++best;
    if (best == kinds.size()) {
      throw InputError(file,
                       is_kml_ ? "no placemark of this KML file is a point"
                               : "this GPX file has no waypoint, and no point of a route or track");
    }
    std::vector<std::string> ignored;
    if (other_placemarks_ > 0)
      ignored.push_back(fmt::format("other placemarks ({})", other_placemarks_));
    for (std::size_t kind = best + 1; kind < kinds.size(); ++kind) {
      if (places_[kind].count() > 0)
        ignored.push_back(fmt::format("{} ({})", kinds[kind].second, places_[kind].count()));
    }
    if (best >= first_line_kind) places_[best].drop_return();
    return std::move(places_[best])
        .read(file,
              fmt::format("{} {}{}{}", is_kml_ ? "KML" : "GPX", kinds[best].second,
                          ignored.empty() ? "" : "; ignored: ", in_words(ignored)),
              options);
  }

 private:
  void open(std::string_view name, const XmlAttributes& attributes) override {
    if (depth() == 1) {
      is_kml_ = name == "kml" || name == "Document";
      if (!is_kml_ && name != "gpx")
        fail("expected GPX or KML, found the element " + in_quotes(name));
    }
    is_in_point_ = is_in_point_ || name == "Point";
    const auto* const kind =
        std::ranges::find(kinds, name, [](const auto& pair) { return pair.first; });
    if (kind == kinds.end() || place_depth_ > 0) return;
    kind_ = static_cast<std::size_t>(kind - kinds.begin());
    place_depth_ = depth();
    name_.clear();
    spots_.clear();
    if (kind_ > 0) spots_.emplace_back(attributes["lon"], attributes["lat"]);
  }

  void close(std::string_view name, std::string_view text) override {
    if (name == "Point") is_in_point_ = false;
    if (place_depth_ == 0) return;
    if (name == "name" && depth() == place_depth_ + 1) name_ = table::trimmed(text);
    if (name == "coordinates" && is_in_point_) add_spot(table::trimmed(text));
    if (depth() > place_depth_) return;
    place_depth_ = 0;
    for (const auto& [east, north] : spots_)
      places_[kind_].add(std::exchange(name_, {}), east, north);
    if (spots_.empty()) ++other_placemarks_;
  }

  // "longitude,latitude", and perhaps a height.
  void add_spot(std::string_view text) {
    const auto commas = std::ranges::count(text, ',');
    if (commas < 1 || commas > 2)
      fail("expected longitude,latitude in a point, found " + in_quotes(text));
    const std::string_view rest = text.substr(text.find(',') + 1);
    spots_.emplace_back(text.substr(0, text.find(',')), rest.substr(0, rest.find(',')));
  }

  std::array<Places, kinds.size()> places_;
  std::int64_t other_placemarks_ = 0;
  bool is_kml_ = false;
  bool is_in_point_ = false;
  // Of the place that is being read, if `place_depth_` is not 0.
  std::int64_t place_depth_ = 0;
  std::size_t kind_ = 0;
  std::string name_;
  std::vector<std::pair<std::string, std::string>> spots_;
};

}  // namespace

LoadedInstance read_map_xml(Tokenizer& text, const ReadOptions& options) {
  return MapReader(text).read(text.file(), options);
}

}  // namespace subtour::formats
