#include "io/write/svg.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "core/tolerances.h"
#include "io/write/bands.h"
#include "io/write/escape.h"
#include "io/write/labels.h"
#include "io/write/layout.h"
#include "io/write/svg_path.h"

namespace subtour {
namespace {

using Edges = std::span<const LpSolution::CityEdge>;

constexpr std::int32_t most_labelled_cities = 100;
constexpr double legend_height = 76;

constexpr std::string_view ink = "#1e293b";
constexpr std::string_view outline = "#5b93c4";
constexpr std::string_view start_colour = "#34b27b";
constexpr std::string_view end_colour = "#f06c00";
constexpr double end_width = 16;  // Of the discs that mark where a tour starts and ends.
// By the number of bands around a spot.
constexpr std::array<std::string_view, Band::max_level + 1> shades = {
    "#fff", "#e3f0fa", "#c5e0f5", "#a5cdee", "#86b9e5", "#6aa5db"};

struct EdgeKind {
  std::string_view name;
  std::string_view colour;
  double weight;
};
constexpr std::array<EdgeKind, 3> edge_kinds = {
    {{"edge at 1", ink, 1}, {"at ½", "#f06c00", 1.15}, {"other fraction", "#c2189b", 1.15}}};

const EdgeKind& kind_of(double value) {
  if (value >= 1 - tolerance::feasibility) return edge_kinds[0];
  return edge_kinds[std::abs(value - 0.5) <= tolerance::feasibility ? 1 : 2];
}

std::string stroke(std::string_view colour, double width) {
  return fmt::format(R"(stroke="{}" stroke-width="{:.3g}")", colour, width);
}

// The width of a line, which all other sizes follow. It suits an edge of the median length.
double pen_for(const Layout& layout, Edges edges) {
  constexpr double widest = 2.2;
  std::vector<double> lengths;
  for (const auto& edge : edges)
    if (const double length = layout.step(edge.u, edge.v).length(); length > 0)
      lengths.push_back(length);
  if (lengths.empty()) return widest;
  const auto median = lengths.begin() + count_of(lengths) / 2;
  std::nth_element(lengths.begin(), median, lengths.end());
  const double finest = std::min(widest, 12 / std::sqrt(layout.spots.size()));
  return std::clamp(0.2 * std::pow(*median, 0.6), finest, widest);
}

class Painter {
 public:
  Painter(const Layout& layout, double pen)
      : layout_(layout), pen_(pen), decimals_(pen > 0.5 ? 1 : 2) {}

  [[nodiscard]] std::string bands(const Bands& cuts) const {
    std::string text;
    // The widest come first, so that none hides a narrower one, within it or beside it.
    for (int level = Band::max_level; level > 0; --level)
      for (const Band& band : cuts.bands) {
        if (band.level != level) continue;
        SvgPath path(decimals_);
        for (const auto [u, v] : band.edges) add_edge(path, u, v);
        text += path.element(stroke(outline, band_width(level) + 0.7 * pen_));
        text += path.element(stroke(shades[band.depth], band_width(level)));
      }
    // Each city stands on its own shade, so it shows if a band passes it without holding it.
    std::vector<SvgPath> discs(shades.size(), SvgPath(decimals_));
    for (const CityId city : cuts.depths.ids())
      discs[cuts.depths[city]].add_dot(layout_.spots[city]);
    for (std::size_t depth = 0; depth < shades.size() && !cuts.bands.empty(); ++depth)
      text += discs[depth].element(stroke(shades[depth], 0.85 * band_width(1)));
    return text;
  }

  [[nodiscard]] std::string edges(Edges all, const EdgeKind& kind, bool directed) const {
    SvgPath lines(decimals_);
    SvgPath heads(decimals_);
    for (const auto& edge : all) {
      if (&kind_of(edge.value) != &kind) continue;
      add_edge(lines, edge.u, edge.v);
      const Spot step = layout_.step(edge.u, edge.v);
      if (!directed || step.length() == 0) continue;
      // Past the middle, to keep clear of the opposite arc's. An arc may leave a map of the world.
      const Spot way = std::min(0.4, 6 * pen_ / step.length()) * step;
      heads.add_arrowhead(layout_.spots[edge.u] + 0.62 * step, way);
      if (wraps(edge.u, edge.v)) heads.add_arrowhead(layout_.spots[edge.v] - 0.38 * step, way);
    }
    return lines.element(stroke(kind.colour, kind.weight * pen_)) +
           heads.element(fmt::format(R"(fill="{}")", kind.colour));
  }

  [[nodiscard]] std::string cities() const {
    SvgPath dots(decimals_);
    for (const Spot& spot : layout_.spots) dots.add_dot(spot);
    return dots.element(stroke(ink, (2 + 0.8 * pen_) * pen_));
  }

  [[nodiscard]] std::string disc(CityId city, std::string_view colour) const {
    SvgPath dot(decimals_);
    dot.add_dot(layout_.spots[city]);
    return dot.element(stroke(colour, end_width));
  }

 private:
  [[nodiscard]] double band_width(int level) const { return pen_ * (3.4 + 3.6 * level); }
  [[nodiscard]] bool wraps(CityId u, CityId v) const {
    return layout_.step(u, v).x != layout_.spots[v].x - layout_.spots[u].x;
  }
  void add_edge(SvgPath& path, CityId u, CityId v) const {
    const Spot step = layout_.step(u, v);
    path.add_line(layout_.spots[u], layout_.spots[u] + step);
    if (wraps(u, v)) path.add_line(layout_.spots[v] - step, layout_.spots[v]);
  }

  const Layout& layout_;
  double pen_;
  int decimals_;
};

std::string title_of(const Instance& instance) {
  return fmt::format("{}{}{} {}", xml_text(shortened(instance.name, 60)),
                     instance.name.empty() ? "" : ": ", instance.city_count,
                     instance.city_count == 1 ? "city" : "cities");
}

// The title, and below it a row of entries: some strokes, then words.
class Legend {
 public:
  explicit Legend(const Instance& instance)
      : text_(
            fmt::format("<text x=\"24\" y=\"34\" font-size=\"19\" font-weight=\"bold\">{}</text>\n",
                        title_of(instance))) {}

  void add_line(std::string_view colour, double width) {
    text_ += fmt::format("<path {} d=\"M{} 59h26\"/>\n", stroke(colour, width), x_);
  }
  void add_dot(std::string_view colour) {
    text_ += fmt::format("<path {} d=\"M{} 59h0\"/>\n", stroke(colour, end_width), x_ + 22);
  }
  void add_words(const std::string& words) {
    text_ += fmt::format("<text x=\"{}\" y=\"64\">{}</text>\n", x_ + 40, xml_text(words));
    x_ += 66 + 8 * count_of(words);
  }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
  double x_ = 26;
};

Legend solution_legend(const Instance& instance, Edges edges, std::size_t bands, std::size_t cuts) {
  Legend legend(instance);
  for (const EdgeKind& kind : edge_kinds) {
    const auto count = std::count_if(edges.begin(), edges.end(), [&](const auto& edge) {
      return &kind_of(edge.value) == &kind;
    });
    if (count == 0) continue;
    legend.add_line(kind.colour, 2.5);
    legend.add_words(fmt::format("{} ({})", kind.name, count));
  }
  if (bands == 0) return legend;
  legend.add_line(outline, 17.5);
  legend.add_line(shades[1], 16);
  legend.add_words(bands == cuts ? fmt::format("nested tight cuts ({})", cuts)
                                 : fmt::format("nested tight cuts ({} of {})", bands, cuts));
  return legend;
}

bool shows_labels(const Instance& instance) { return instance.city_count <= most_labelled_cities; }

Layout layout_of(const Instance& instance) {
  return lay_out(instance, shows_labels(instance) ? 56 : 28);
}

// The whole file, with the edges and the cities on top of `background`.
std::string picture(const Instance& instance, const Layout& layout, const Painter& painter,
                    Edges edges, const Legend& legend, const std::string& background) {
  const double height = std::ceil(legend_height + layout.height);
  const double zoom = std::clamp(std::sqrt(instance.city_count) / 50, 1.0, 4.0);
  std::string text = fmt::format(
      R"svg(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {2} {3}"
 font-family="Helvetica, Arial, sans-serif" stroke-linecap="round" stroke-linejoin="round">
<title>{4}</title>
<rect width="{2}" height="{3}" fill="#fff"/>
<g font-size="15" fill="{5}">
{6}</g>
<g transform="translate(0 {7})" fill="none">
)svg",
      zoom * Layout::width, zoom * height, Layout::width, height, title_of(instance), ink,
      legend.text(), legend_height);
  text += background;
  for (const EdgeKind& kind : edge_kinds) text += painter.edges(edges, kind, instance.directed);
  text += painter.cities();
  if (shows_labels(instance)) text += svg_labels(instance, layout, edges);
  text += "</g>\n</svg>\n";
  return text;
}

}  // namespace

bool can_draw(const Instance& instance) {
  return instance.city_count > 0 && instance.points.size() == instance.city_count;
}

std::string solution_svg(const Instance& instance, const LpSolution& solution) {
  const Layout layout = layout_of(instance);
  const std::vector<LpSolution::CityEdge> edges = solution.city_edges();
  const Bands cuts = bands_of(solution);
  const Painter painter(layout, pen_for(layout, edges));
  return picture(instance, layout, painter, edges,
                 solution_legend(instance, edges, cuts.bands.size(), solution.cuts.size()),
                 painter.bands(cuts));
}

std::string tour_svg(const Instance& instance, const TourShape& shape, std::span<const CityId> tour,
                     const std::string& caption) {
  std::vector<LpSolution::CityEdge> edges;
  for (std::size_t at = 1; at < tour.size(); ++at) edges.push_back({tour[at - 1], tour[at], 0, 1});
  if (!shape.open && tour.size() > 1) edges.push_back({tour.back(), tour.front(), 0, 1});
  const Layout layout = layout_of(instance);
  const Painter painter(layout, pen_for(layout, edges));

  Legend legend(instance);
  legend.add_line(ink, 2.5);
  legend.add_words(caption);
  std::string ends;
  const auto mark = [&](CityId city, std::string_view colour, const std::string& words) {
    legend.add_dot(colour);
    legend.add_words(words);
    ends += painter.disc(city, colour);
  };
  mark(tour.front(), start_colour, "start");
  if (shape.open) mark(tour.back(), end_colour, "end");
  return picture(instance, layout, painter, edges, legend, ends);
}

}  // namespace subtour
