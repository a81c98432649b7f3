#include "io/map/map_svg.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <vector>

#include "io/map/read_map.h"
#include "io/write/escape.h"

namespace subtour {
namespace {

// In the units of the picture.
constexpr double usual_label_height = 12;
constexpr double map_margin = 6;
constexpr double longest_shown_side = 2000;  // A larger one is shown smaller, and can be zoomed.
constexpr double letter_width = 0.55;        // Of the size of its font, on average.

// From the map to the picture, in which y grows southwards.
class MapFrame {
 public:
  MapFrame(const LabelMap& map, std::span<const PlacedLabel> labels) {
    if (map.points.empty()) return;
    all_ = {map.points[0].x, map.points[0].y, map.points[0].x, map.points[0].y};
    std::vector<double> heights;
    for (const MapPoint& point : map.points) {
      include({point.x, point.y, point.x, point.y});
      heights.push_back(point.height);
    }
    for (const auto& [point, position] : labels) include(rectangle_of(map.points[point], position));
    const auto middle = heights.begin() + std::ssize(heights) / 2;
    std::ranges::nth_element(heights, middle);
    scale_ = usual_label_height / *middle;
  }

  [[nodiscard]] double x(double east) const { return map_margin + scale_ * (east - all_.left); }
  [[nodiscard]] double y(double north) const { return map_margin + scale_ * (all_.top - north); }
  [[nodiscard]] double width() const { return x(all_.right) + map_margin; }
  [[nodiscard]] double height() const { return y(all_.bottom) + map_margin; }

 private:
  void include(const Rectangle& box) {
    all_ = {std::min(all_.left, box.left), std::min(all_.bottom, box.bottom),
            std::max(all_.right, box.right), std::max(all_.top, box.top)};
  }

  Rectangle all_{};
  double scale_ = 1.0;
};

}  // namespace

std::string map_svg(const LabelMap& map, std::span<const std::string> names,
                    std::span<const PlacedLabel> labels) {
  const MapFrame frame(map, labels);
  std::string boxes;
  std::string words;
  std::vector<bool> has_label(map.points.size(), false);
  for (const auto& [point, position] : labels) {
    has_label[point] = true;
    const Rectangle box = rectangle_of(map.points[point], position);
    const double left = frame.x(box.left);
    const double top = frame.y(box.top);
    const double width = frame.x(box.right) - left;
    const double height = frame.y(box.bottom) - top;
    fmt::format_to(std::back_inserter(boxes),
                   "<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\"/>\n", left,
                   top, width, height);
    const std::string name = names.empty() ? std::to_string(point + 1) : names[point];
    const double letters = size_for_name(name).first / size_for_name("x").first;
    const double font = std::min(0.8 * height, 0.9 * width / (letter_width * letters));
    fmt::format_to(std::back_inserter(words),
                   "<text x=\"{:.1f}\" y=\"{:.1f}\" font-size=\"{:.2f}\">{}</text>\n",
                   left + width / 2, top + height / 2 + 0.35 * font, font, xml_text(name));
  }
  std::array<std::string, 2> dots;  // Without a label, and with one.
  for (std::size_t at = 0; at < map.points.size(); ++at) {
    fmt::format_to(std::back_inserter(dots[has_label[at] ? 1 : 0]),
                   "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"1.6\"/>\n", frame.x(map.points[at].x),
                   frame.y(map.points[at].y));
  }
  const double shown = std::min(1.0, longest_shown_side / std::max(frame.width(), frame.height()));
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{:.0f}\" height=\"{:.0f}\" "
      "viewBox=\"0 0 {:.1f} {:.1f}\">\n<title>{} of {} points have a label</title>\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
      "<g fill=\"#eaf1f8\" stroke=\"#9db4cc\" stroke-width=\"0.4\">\n{}</g>\n"
      "<g fill=\"#d1342f\">\n{}</g>\n<g fill=\"#17324d\">\n{}</g>\n"
      "<g font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\" "
      "fill=\"#111\">\n{}</g>\n"
      "</svg>\n",
      std::max(1.0, shown * frame.width()), std::max(1.0, shown * frame.height()), frame.width(),
      frame.height(), labels.size(), map.points.size(), boxes, dots[0], dots[1], words);
}

}  // namespace subtour
