#include "solver/independent_set/heuristic/annealing.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/random_stream.h"
#include "solver/independent_set/heuristic/greedy.h"

namespace subtour::mis {
namespace {

// Temperatures, as shares of the heavy and of the light weights.
constexpr double first_heat = 0.22;
constexpr double last_heat = 0.09;
constexpr double share_of_outliers = 0.05;  // Of the weights, at each end.
constexpr std::int64_t moves_between_clocks = 1 << 16;
constexpr std::size_t luck_count = 1 << 14;

// Evenly spaced quantiles of the exponential distribution, which save a logarithm for each move.
const std::array<float, luck_count>& lucks() {
  static const auto table = [] {
    std::array<float, luck_count> values{};
    for (std::size_t at = 0; at < luck_count; ++at)
      values[at] = static_cast<float>(-std::log((at + 0.5) / luck_count));
    return values;
  }();
  return table;
}

class Annealer {
 public:
  Annealer(const WeightedGraph& graph, const VertexMarks& start, std::uint64_t seed)
      : graph_(graph), set_(graph.size(), 0), losses_(graph.size()), random_(seed) {
    for (const VertexId v : graph.ids()) losses_[v] = -graph.weight(v);
    for (const VertexId v : graph.ids()) {
      if (start[v] != 0) put(v, 1);
    }
  }

  [[nodiscard]] const VertexMarks& set() const { return set_; }
  [[nodiscard]] std::int64_t weight() const { return weight_; }

  void sweep(double temperature) {
    const std::array<float, luck_count>& luck = lucks();
    for (const VertexId v : graph_.ids()) {
      const std::uint64_t chance = random_.next();
      // One swap of equals in four is passed over, or the sweeps would go round in circles.
      const double allowed = temperature * (luck[chance % luck_count] - 0.3);
      if (losses_[v] <= allowed && set_[v] == 0) force(v);
    }
  }

 private:
  void force(VertexId v) {
    for (const VertexId u : graph_.neighbours(v)) {
      if (set_[u] == 0) continue;
      put(u, -1);
      if (losses_[v] == -graph_.weight(v)) break;
    }
    put(v, 1);
  }

  void put(VertexId v, int sign) {
    const std::int64_t change = sign * graph_.weight(v);
    set_[v] = sign > 0 ? 1 : 0;
    weight_ += change;
    for (const VertexId u : graph_.neighbours(v)) losses_[u] += change;
  }

  const WeightedGraph& graph_;
  VertexMarks set_;
  std::int64_t weight_ = 0;
  VertexWeights losses_;  // The weight of its neighbours in the set, less its own.
  RandomStream random_;
};

}  // namespace

VertexMarks anneal(const WeightedGraph& graph, const VertexMarks& start, const Schedule& schedule,
                   const Deadline& deadline) {
  const double last = last_heat * weight_at(graph, share_of_outliers);
  double temperature =
      schedule.is_cold ? last : first_heat * weight_at(graph, 1.0 - share_of_outliers);
  const double cooling = std::pow(last / temperature, 1.0 / schedule.sweeps);
  const std::int64_t sweeps_between_clocks = 1 + moves_between_clocks / graph.size();

  Annealer annealer(graph, start, schedule.seed);
  VertexMarks best = start;
  std::int64_t best_weight = schedule.is_cold ? annealer.weight() : 0;
  for (std::int64_t sweep = 0; sweep < schedule.sweeps && best_weight < schedule.enough; ++sweep) {
    if (sweep % sweeps_between_clocks == 0 && deadline.passed()) break;
    annealer.sweep(temperature *= cooling);
    if (annealer.weight() <= best_weight) continue;
    best_weight = annealer.weight();
    best = annealer.set();
  }
  return best;
}

}  // namespace subtour::mis
