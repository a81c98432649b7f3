#include "separation/combs/teeth.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace subtour {
namespace {

// A tooth stops growing after so many nodes without a new least boundary, or at this boundary.
constexpr std::int32_t patience = 16;
constexpr double widest_boundary = 5.1;
// No lighter edge starts a tooth.
constexpr double lightest_seed = 0.1;
// A heavier edge is a tooth before any other grows.
constexpr double heavy_seed = 0.6;

}  // namespace

ToothGrower::ToothGrower(const ShrunkPoint& point)
    : point_(point), set_(point), in_handle_(point.node_count()), is_taken_(point.node_count()) {}

std::optional<Comb> ToothGrower::comb(const Nodes& handle, double slack_limit) {
  in_handle_.assign(handle);
  is_taken_.clear();
  leaving_.clear();
  teeth_.clear();
  spares_.clear();
  double slack = -1.0;
  for (const std::int32_t node : handle) {
    for (const auto& [head, weight] : point_.arcs(node)) {
      if (in_handle_.contains(head)) continue;
      slack += weight;
      if (weight >= lightest_seed) leaving_.push_back({node, head, weight});
    }
  }
  std::ranges::sort(leaving_, {},
                    [](const auto& edge) { return std::tuple(-edge.weight, edge.u, edge.v); });
  std::size_t heavy_count = 0;
  for (auto& edge : leaving_) {
    if (edge.weight < heavy_seed || !is_free(edge)) continue;
    is_taken_.insert(edge.u);
    is_taken_.insert(edge.v);
    std::swap(leaving_[heavy_count++], edge);
  }
  for (std::size_t at = 0; at < leaving_.size(); ++at) {
    if (at >= heavy_count && !is_free(leaving_[at])) continue;
    Tooth tooth = grown(leaving_[at]);
    if (at < heavy_count || tooth.gain > worthwhile_violation) {
      take(std::move(tooth));
    } else {
      spares_.push_back(std::move(tooth));
    }
  }
  make_odd();
  for (const Tooth& tooth : teeth_) slack -= tooth.gain;
  if (teeth_.size() < 3 || slack >= slack_limit) return std::nullopt;
  Comb comb{.handle = handle, .slack = slack};
  comb.teeth.reserve(teeth_.size());
  for (Tooth& tooth : teeth_) comb.teeth.push_back(std::move(tooth.nodes));
  return comb;
}

auto ToothGrower::grown(const WeightedEdge<double>& edge) -> Tooth {
  set_.clear();
  set_.add(edge.u);
  set_.add(edge.v);
  double least = set_.boundary();
  std::int32_t best_size = 2;
  while (least > 2.0 + worthwhile_violation && count_of(set_.nodes()) < best_size + patience &&
         set_.boundary() < widest_boundary && set_.grow(is_taken_)) {
    if (set_.boundary() >= least - worthwhile_violation) continue;
    least = set_.boundary();
    best_size = count_of(set_.nodes());
  }
  return {Nodes(set_.nodes().begin(), set_.nodes().begin() + best_size), 3.0 - least};
}

void ToothGrower::take(Tooth tooth) {
  for (const std::int32_t node : tooth.nodes) is_taken_.insert(node);
  teeth_.push_back(std::move(tooth));
}

void ToothGrower::make_odd() {
  if (teeth_.empty() || teeth_.size() % 2 == 1) return;
  std::erase_if(spares_, [&](const Tooth& tooth) {
    return std::ranges::any_of(tooth.nodes, [&](auto node) { return is_taken_.contains(node); });
  });
  const auto worst = std::ranges::min_element(teeth_, {}, &Tooth::gain);
  const auto spare = std::ranges::max_element(spares_, {}, &Tooth::gain);
  if (spare != spares_.end() && (teeth_.size() == 2 || spare->gain > -worst->gain)) {
    take(std::move(*spare));
  } else {
    teeth_.erase(worst);
  }
}

}  // namespace subtour
