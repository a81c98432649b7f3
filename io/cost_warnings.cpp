#include "io/cost_warnings.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace subtour {
namespace {

struct Tally {
  std::int64_t count = 0;
  std::int64_t zeros = 0;
  std::int64_t missing = 0;
  double least = 0.0;
  double greatest_negative = -forbidden;

  void add(double cost) {
    ++count;
    if (cost > 0.0 && cost != forbidden) return;
    zeros += cost == 0.0 ? 1 : 0;
    missing += cost == forbidden ? 1 : 0;
    least = std::min(least, cost);
    if (cost < 0.0) greatest_negative = std::max(greatest_negative, cost);
  }
  [[nodiscard]] bool is_unfilled() const { return zeros + missing == count; }
};

// The costs of a matrix below and above its diagonal. All others count as below.
std::array<Tally, 2> tally_costs(const Instance& instance) {
  std::array<Tally, 2> halves;
  for (const Edge& edge : instance.edges) halves[0].add(edge.cost);
  if (instance.metric != Metric::matrix) return halves;
  for (const CityId city : IdRange<CityId>(instance.city_count)) {
    const std::span<const double> row = instance.matrix.row(city);
    const auto own = static_cast<std::size_t>(city);
    for (const double cost : row.first(own)) halves[0].add(cost);
    for (const double cost : row.subspan(std::min(own + 1, row.size()))) halves[1].add(cost);
  }
  return halves;
}

}  // namespace

std::optional<std::string> find_cost_warning(const Instance& instance, bool doubt_zeros) {
  const auto [lower, upper] = tally_costs(instance);
  const bool is_matrix = instance.metric == Metric::matrix;
  if (is_matrix && instance.directed && lower.is_unfilled() != upper.is_unfilled()) {
    return fmt::format(
        "the triangle {} the diagonal has no cost but 0, and is read as it stands; if it was left "
        "unfilled, --undirected takes the other triangle both ways",
        lower.is_unfilled() ? "below" : "above");
  }
  constexpr std::array marks = {-1.0, -9.0, -99.0, -999.0, -9999.0, -99999.0};
  const double least = std::min(lower.least, upper.least);
  if (least == std::max(lower.greatest_negative, upper.greatest_negative) &&
      std::ranges::find(marks, least) != marks.end()) {
    return fmt::format(
        "{0} is the only negative cost, and is read as a gain; if it marks a missing edge, give "
        "--missing={0}",
        least);
  }
  // Cities at one address make a few zeros, but seldom a tenth of all costs.
  const std::int64_t count = lower.count + upper.count;
  const std::int64_t zeros = lower.zeros + upper.zeros;
  if (is_matrix && doubt_zeros && zeros > 2 && zeros < count && 10 * zeros >= count)
    return "many edges cost 0, and are read as free; if 0 marks a missing edge, give --missing=0";
  return std::nullopt;
}

void mirror_filled_triangle(Instance& instance) {
  if (instance.metric != Metric::matrix || !instance.directed) return;
  const auto [lower, upper] = tally_costs(instance);
  if (lower.is_unfilled() == upper.is_unfilled()) return;
  std::vector<double> costs;
  costs.reserve(static_cast<std::size_t>(lower.count));
  for (const CityId u : IdRange<CityId>(instance.city_count)) {
    for (const CityId v : IdRange<CityId>(index_of(u)))
      costs.push_back(upper.is_unfilled() ? instance.matrix.at(u, v) : instance.matrix.at(v, u));
  }
  instance.matrix = CostMatrix::symmetric(instance.city_count, std::move(costs));
  instance.directed = false;
}

}  // namespace subtour
