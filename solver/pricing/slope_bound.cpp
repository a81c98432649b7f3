#include "solver/pricing/slope_bound.h"

#include <algorithm>
#include <cmath>

namespace subtour {
namespace {

bool has_whole_coordinates(const KdTree& tree) {
  for (const CityId city : tree.originals().ids()) {
    for (const double x : tree.point(city)) {
      if (x != std::rint(x) || std::abs(x) > 0x1p50) return false;
    }
  }
  return true;
}

}  // namespace

SlopeBound::SlopeBound(const KdTree& tree, Metric metric, const Potentials& potentials)
    : tree_(tree), potentials_(potentials) {
  // Cities look at those before them, so heights rise from the first city to the last. The slope
  // is a linear function that the metric, before its rounding, is never below.
  const Point& first = tree.point(CityId{0});
  const Point& last = tree.point(CityId{tree.originals().size() - 1});
  const Point line = {last[0] - first[0], last[1] - first[1], last[2] - first[2]};
  double scale = std::sqrt(squared_length(line));
  if (metric == Metric::att) scale *= std::sqrt(10.0);
  if (metric == Metric::maximum || metric == Metric::rounded_maximum) {
    scale = std::abs(line[0]) + std::abs(line[1]) + std::abs(line[2]);
  }
  if (scale > 0.0) slope_ = {line[0] / scale, line[1] / scale, line[2] / scale};

  // Whole heights along an axis are exact, and so are their sums on the grid of the potentials.
  const Box& all = tree.node(KdTree::root).box;
  const double extent =
      all.high[0] - all.low[0] + all.high[1] - all.low[1] + all.high[2] - all.low[2];
  const bool is_exact = std::count(slope_.begin(), slope_.end(), 0.0) == 2 &&
                        std::abs(slope_[0] + slope_[1] + slope_[2]) == 1.0 &&
                        potentials.grid() <= 1.0 && extent <= 0x1p51 * potentials.grid() &&
                        has_whole_coordinates(tree);
  const bool may_round_down = metric == Metric::rounded_euclidean ||
                              metric == Metric::rounded_manhattan ||
                              metric == Metric::rounded_maximum;
  if (!is_exact) margin_ = (may_round_down ? 0.5 : 0.0) + 0x1p-46 * extent + 16 * potentials.grid();

  summaries_ =
      tree.summarise<Summary>([&](CityId city) { return summary_of(city); },
                              [&](const Summary& a, const Summary& b) { return joined(a, b); });
}

double SlopeBound::height(CityId city) const {
  const Point& at = tree_.point(city);
  const Point& origin = tree_.point(CityId{0});
  return slope_[0] * (at[0] - origin[0]) + slope_[1] * (at[1] - origin[1]) +
         slope_[2] * (at[2] - origin[2]);
}

auto SlopeBound::summary_of(CityId city) const -> Summary {
  const TreeSpan span = potentials_.span(city);
  const double plain = potentials_.p(city) + height(city);
  const double shared = plain - 2.0 * potentials_.q(span);
  return {span, plain, shared, shared};
}

// The q of a span is the least of those of any two spans that it is made of end to end.
auto SlopeBound::joined(const Summary& a, const Summary& b) const -> Summary {
  const TreeSpan span = a.span.joined(b.span);
  const auto to_first = [&](const Summary& part) {
    return std::max(part.to_first, part.plain - 2.0 * potentials_.q({span.first, part.span.first}));
  };
  const auto to_last = [&](const Summary& part) {
    return std::max(part.to_last, part.plain - 2.0 * potentials_.q({part.span.last, span.last}));
  };
  return {span, std::max(a.plain, b.plain), std::max(to_first(a), to_first(b)),
          std::max(to_last(a), to_last(b))};
}

double SlopeBound::least_reduced_cost(CityId city, BoxId box) const {
  const Summary& summary = summaries_[box];
  const std::int32_t place = potentials_.span(city).first;
  double most = summary.plain - 2.0 * potentials_.q(summary.span.joined({place, place}));
  if (place <= summary.span.first) {
    most = std::max(summary.to_first,
                    summary.plain - 2.0 * potentials_.q({place, summary.span.first}));
  } else if (place >= summary.span.last) {
    most =
        std::max(summary.to_last, summary.plain - 2.0 * potentials_.q({summary.span.last, place}));
  }
  return height(city) - potentials_.p(city) - most - margin_;
}

}  // namespace subtour
