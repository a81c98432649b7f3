// Lines and dots for SVG, as path data in pieces that XML parsers will take.
#pragma once

#include <fmt/format.h>

#include <iterator>
#include <string>
#include <string_view>
#include <vector>

#include "io/write/layout.h"

namespace subtour {

class SvgPath {
 public:
  // Coordinates get `decimals` digits after the point.
  explicit SvgPath(int decimals) : decimals_(decimals) {}

  void add_line(Spot from, Spot to) {
    start(from);
    add('L', to);
  }
  // Shows as a disc, given round caps.
  void add_dot(Spot spot) {
    start(spot);
    pieces_.back() += "h0";
  }
  // The head of an arrow that is as long as `way`, and points that way.
  void add_arrowhead(Spot middle, Spot way) {
    const Spot side = 0.4 * Spot{-way.y, way.x};
    start(middle + 0.5 * way);
    add('L', middle - 0.5 * way + side);
    add('L', middle - 0.5 * way - side);
    pieces_.back() += 'z';
  }

  [[nodiscard]] std::string element(std::string_view attributes) const {
    std::string text;
    for (const std::string& piece : pieces_)
      text += fmt::format("<path {} d=\"{}\"/>\n", attributes, piece);
    return text;
  }

 private:
  static constexpr std::size_t piece_size = 50'000;

  void start(Spot spot) {
    if (pieces_.empty() || pieces_.back().size() > piece_size) pieces_.emplace_back();
    add('M', spot);
  }
  void add(char command, Spot spot) {
    fmt::format_to(std::back_inserter(pieces_.back()), "{0}{1:.{3}f} {2:.{3}f}", command, spot.x,
                   spot.y, decimals_);
  }

  int decimals_;
  std::vector<std::string> pieces_;
};

}  // namespace subtour
