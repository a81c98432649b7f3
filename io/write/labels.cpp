#include "io/write/labels.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <numbers>
#include <vector>

#include "io/encoding.h"
#include "io/text.h"
#include "io/write/escape.h"

namespace subtour {
namespace {

constexpr double font_size = 14;
constexpr int longest_label = 24;
constexpr int directions = 12;

struct Frame {
  Spot middle;
  Spot reach;  // Half its size.

  [[nodiscard]] bool meets(const Frame& other) const {
    return std::abs(middle.x - other.middle.x) < reach.x + other.reach.x &&
           std::abs(middle.y - other.middle.y) < reach.y + other.reach.y;
  }
};

struct Obstacle {
  Frame frame;
  double penalty;
};

// The cities, points along the edges, and the space beside the picture.
std::vector<Obstacle> obstacles_in(const Layout& layout,
                                   std::span<const LpSolution::CityEdge> edges) {
  std::vector<Obstacle> obstacles;
  for (const double x : {-Layout::width, 2 * Layout::width})
    obstacles.push_back({{{x, 0}, {Layout::width, 2 * Layout::width}}, 1000});
  for (const Spot& spot : layout.spots) obstacles.push_back({{spot, {5, 5}}, 20});
  for (const LpSolution::CityEdge& edge : edges) {
    const Spot step = layout.step(edge.u, edge.v);
    const int count = 1 + static_cast<int>(step.length() / 10);
    // Each half starts at its own end, as an edge may leave a map of the world.
    for (int at = 0; at < count; ++at) {
      const Spot way = 0.5 * (at + 0.5) / count * step;
      obstacles.push_back({{layout.spots[edge.u] + way, {2, 2}}, 1});
      obstacles.push_back({{layout.spots[edge.v] - way, {2, 2}}, 1});
    }
  }
  return obstacles;
}

Frame best_frame(Spot city, Spot reach, const std::vector<Obstacle>& obstacles) {
  Frame best{};
  double least = std::numeric_limits<double>::infinity();
  for (int turn = 0; turn < directions; ++turn) {
    const double angle = 2 * std::numbers::pi * turn / directions;
    const Spot way{std::cos(angle), -std::sin(angle)};
    const Spot shift{reach.x * std::clamp(1.5 * way.x, -1.0, 1.0),
                     reach.y * std::clamp(1.5 * way.y, -1.0, 1.0)};
    const Frame frame{city + 8 * way + shift, reach};
    double penalty = 0;
    for (const Obstacle& obstacle : obstacles)
      if (frame.meets(obstacle.frame)) penalty += obstacle.penalty;
    if (penalty >= least) continue;
    least = penalty;
    best = frame;
  }
  return best;
}

}  // namespace

std::string shortened(std::string_view text, int limit) {
  std::string result = printable(text);
  int count = 0;
  for (std::size_t at = 0; at < result.size(); ++at)
    if (starts_character(result[at]) && ++count > limit) return result.substr(0, at) + "…";
  return result;
}

std::string svg_labels(const Instance& instance, const Layout& layout,
                       std::span<const LpSolution::CityEdge> edges) {
  std::vector<Obstacle> obstacles = obstacles_in(layout, edges);
  std::string text = fmt::format(
      R"(<g font-size="{}" text-anchor="middle" fill="#334155" stroke="#fff" stroke-width="3" )"
      R"(stroke-opacity="0.7" paint-order="stroke">)"
      "\n",
      font_size);
  for (const CityId city : layout.spots.ids()) {
    const std::string label = instance.labels.empty()
                                  ? std::to_string(index_of(city) + 1)
                                  : shortened(instance.labels[city], longest_label);
    // The viewer picks the font, so the width is an estimate.
    const auto length = std::count_if(label.begin(), label.end(), starts_character);
    const Spot reach = font_size * Spot{0.3 * static_cast<double>(length), 0.5};
    const Frame frame = best_frame(layout.spots[city], reach, obstacles);
    obstacles.push_back({frame, 50});
    text += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\">{}</text>\n", frame.middle.x,
                        frame.middle.y + 0.35 * font_size, xml_text(label));
  }
  return text + "</g>\n";
}

}  // namespace subtour
