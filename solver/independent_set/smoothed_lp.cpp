#include "solver/independent_set/smoothed_lp.h"

#include <algorithm>
#include <cmath>

#include "core/safe_bound.h"
#include "solver/independent_set/cuts/inequality.h"

namespace subtour::mis {
namespace {

constexpr double smoothing_decay = 0.7;
constexpr double last_smoothing = 0.003;  // Of the median weight.
constexpr double largest_exponent = 50;   // Keeps the point clear of overflow and underflow.

VertexValues reduced_weights(const WeightedGraph& graph, std::span<const Vertices> cliques,
                             std::span<const double> duals) {
  VertexValues reduced(graph.size());
  for (const VertexId v : graph.ids()) reduced[v] = static_cast<double>(graph.weight(v));
  for (std::size_t at = 0; at < cliques.size(); ++at) {
    for (const VertexId v : cliques[at]) reduced[v] -= duals[at];
  }
  return reduced;
}

void scale_cliques(std::span<const Vertices> cliques, double smoothing, SmoothedLp& lp) {
  for (std::size_t at = 0; at < cliques.size(); ++at) {
    const double sum = sum_of(lp.point, cliques[at]);
    double& dual = lp.duals[at];
    if (sum <= 1.0 && dual == 0.0) continue;
    const double wanted = smoothing * std::log(sum);
    const double factor = wanted > -dual ? 1.0 / sum : std::exp(dual / smoothing);
    dual = std::max(dual + wanted, 0.0);
    for (const VertexId v : cliques[at]) lp.point[v] *= factor;
  }
}

// The entropy has left the duals higher than they need be.
void lower_duals(const WeightedGraph& graph, std::span<const Vertices> cliques,
                 std::span<double> duals) {
  VertexValues reduced = reduced_weights(graph, cliques, duals);
  for (std::size_t at = 0; at < cliques.size(); ++at) {
    double spare = duals[at];
    for (const VertexId v : cliques[at]) spare = std::min(spare, -reduced[v]);
    duals[at] -= spare;
    for (const VertexId v : cliques[at]) reduced[v] += spare;
  }
}

std::int64_t safe_bound_of(const WeightedGraph& graph, std::span<const Vertices> cliques,
                           std::span<const double> duals) {
  const VertexValues reduced = reduced_weights(graph, cliques, duals);
  double total = 0.0;
  double largest_sum = 1.0;
  for (const VertexId v : graph.ids()) {
    total += graph.weight(v);
    largest_sum = std::max(largest_sum, graph.weight(v) - reduced[v]);
  }
  const Grid grid(2 * largest_sum);
  VertexValues sums(graph.size(), 0.0);
  SafeBound bound;  // Of the least negated weight.
  for (std::size_t at = 0; at < cliques.size(); ++at) {
    const double dual = grid.nearest(duals[at]);
    bound.add_row(-dual, {0.0, 1.0});
    for (const VertexId v : cliques[at]) sums[v] += dual;
  }
  for (const VertexId v : graph.ids())
    bound.add_column(-1.0 * graph.weight(v), -sums[v], {0.0, 1.0});
  return static_cast<std::int64_t>(std::min(total, -bound.value()));
}

}  // namespace

SmoothedLp solve_smoothed_lp(const WeightedGraph& graph, std::span<const Vertices> cliques,
                             std::int32_t sweeps_per_level, const Deadline& deadline) {
  SmoothedLp lp{.point = VertexValues(graph.size(), 0.0),
                .duals = std::vector<double>(cliques.size(), 0.0)};
  const double last = last_smoothing * weight_at(graph, 0.5);
  for (double smoothing = weight_at(graph, 1.0) / 2; smoothing > last && !deadline.passed();) {
    const VertexValues reduced = reduced_weights(graph, cliques, lp.duals);
    for (const VertexId v : graph.ids()) {
      lp.point[v] =
          std::exp(std::clamp(reduced[v] / smoothing, -largest_exponent, largest_exponent));
    }
    for (std::int32_t sweep = 0; sweep < sweeps_per_level && !deadline.passed(); ++sweep)
      scale_cliques(cliques, smoothing, lp);
    smoothing *= smoothing_decay;
  }
  for (double& value : lp.point) value = std::min(value, 1.0);
  lower_duals(graph, cliques, lp.duals);
  lp.bound = safe_bound_of(graph, cliques, lp.duals);
  return lp;
}

}  // namespace subtour::mis
