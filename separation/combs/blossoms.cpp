#include "separation/combs/blossoms.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/tolerances.h"
#include "separation/combs/combs.h"
#include "separation/combs/light_odd_cuts.h"

namespace subtour {

BlossomMaker::BlossomMaker(const ShrunkPoint& point)
    : point_(point), in_handle_(point.node_count()), in_tooth_(point.node_count()) {}

std::optional<Comb> BlossomMaker::blossom(Nodes handle, double slack_limit) {
  in_handle_.assign(handle);
  absorb_paths(handle);
  Comb comb{.slack = choose_teeth(handle) - 1.0};
  if (comb.slack >= slack_limit) return std::nullopt;
  const std::size_t tooth_count = teeth_.size();
  if (!part_teeth(handle)) return std::nullopt;
  if (teeth_.size() < tooth_count) comb.slack = slack(handle);
  if (comb.slack >= slack_limit) return std::nullopt;
  comb.handle = std::move(handle);
  comb.teeth.reserve(teeth_.size());
  for (const auto& tooth : teeth_) comb.teeth.push_back({tooth.u, tooth.v});
  return comb;
}

// A path of 1-edges that returns to the handle joins it: that saves two teeth at no cost.
void BlossomMaker::absorb_paths(Nodes& handle) {
  const auto is_inner = [&](std::int32_t node) {
    const auto arcs = point_.arcs(node);
    return arcs.size() == 2 && std::min(arcs[0].weight, arcs[1].weight) >= nearly_one;
  };
  for (std::size_t at = 0, end = handle.size(); at < end; ++at) {
    for (const auto& arc : point_.arcs(handle[at])) {
      const std::size_t size = handle.size();
      std::int32_t node = arc.head;
      for (std::int32_t previous = handle[at]; !in_handle_.contains(node) && is_inner(node);) {
        handle.push_back(node);
        const auto arcs = point_.arcs(node);
        previous = std::exchange(node, arcs[arcs[0].head == previous ? 1 : 0].head);
      }
      if (!in_handle_.contains(node)) handle.resize(size);
      for (std::size_t inner = size; inner < handle.size(); ++inner)
        in_handle_.insert(handle[inner]);
    }
  }
}

// Returns the cost of the leaving edges.
double BlossomMaker::choose_teeth(const Nodes& handle) {
  teeth_.clear();
  double cost = 0.0;
  double flip_cost = std::numeric_limits<double>::infinity();
  WeightedEdge<double> flip{};
  for (const std::int32_t node : handle) {
    for (const auto& [head, weight] : point_.arcs(node)) {
      if (in_handle_.contains(head)) continue;
      const double as_tooth = point_.tooth_cost(node, head, weight);
      cost += std::min(weight, as_tooth);
      if (as_tooth < weight) teeth_.push_back({node, head, weight});
      if (std::abs(as_tooth - weight) >= flip_cost) continue;
      flip_cost = std::abs(as_tooth - weight);
      flip = {node, head, weight};
    }
  }
  if (teeth_.size() % 2 == 1) return cost;
  const auto is_flip = [&](const auto& tooth) { return tooth.u == flip.u && tooth.v == flip.v; };
  if (std::erase_if(teeth_, is_flip) == 0) teeth_.push_back(flip);
  return cost + flip_cost;
}

// False if three teeth meet.
bool BlossomMaker::part_teeth(Nodes& handle) {
  for (;;) {
    in_tooth_.clear();
    std::int32_t common = -1;
    for (const auto& tooth : teeth_) {
      for (const std::int32_t node : {tooth.u, tooth.v}) {
        if (in_tooth_.contains(node)) common = node;
        in_tooth_.insert(node);
      }
    }
    if (common < 0) return true;
    const auto meets = [&](const auto& tooth) { return tooth.u == common || tooth.v == common; };
    if (std::erase_if(teeth_, meets) != 2) return false;
    if (in_handle_.contains(common)) {
      in_handle_.erase(common);
      std::erase(handle, common);
    } else {
      in_handle_.insert(common);
      handle.push_back(common);
    }
  }
}

double BlossomMaker::slack(const Nodes& handle) const {
  double sum = -1.0;
  for (const std::int32_t node : handle) {
    for (const auto& [head, weight] : point_.arcs(node)) {
      if (!in_handle_.contains(head)) sum += weight;
    }
  }
  for (const auto& [u, v, weight] : teeth_) sum += point_.tooth_cost(u, v, weight) - weight;
  return sum;
}

std::vector<Nodes> light_handles(const ShrunkPoint& point, double slack_limit, double negligible,
                                 const Deadline& deadline) {
  std::vector<ParityEdge> edges;
  edges.reserve(point.edges().size());
  for (const auto& [u, v, weight] : point.edges()) {
    const double as_tooth = std::max(0.0, point.tooth_cost(u, v, weight));
    ParityEdge edge{u, v, std::min(weight, as_tooth), as_tooth < weight};
    if (edge.weight < negligible) edge.weight = 0.0;
    if (edge.weight > tolerance::factored_feasibility) edge.flip_cost = std::abs(as_tooth - weight);
    edges.push_back(edge);
  }
  std::vector<Nodes> handles;
  for (OddCut& cut : find_light_odd_cuts(point.node_count(), edges, 1.0 + slack_limit, deadline)) {
    if (cut.side.size() >= 3) handles.push_back(std::move(cut.side));
  }
  return handles;
}

std::vector<Cut> find_blossoms(const ShrunkPoint& point, const Deadline& deadline) {
  BlossomMaker maker(point);
  CutList cuts(point.city_count());
  for (Nodes& handle : light_handles(point, -tolerance::factored_violation, 0.0, deadline)) {
    const auto comb = maker.blossom(std::move(handle), -tolerance::factored_violation);
    if (comb) cuts.add(*comb, point);
  }
  return std::move(cuts).take();
}

std::vector<Cut> find_block_blossoms(const ShrunkPoint& point) {
  BlossomMaker maker(point);
  CutList cuts(point.city_count());
  for (const double margin : {1.0 - nearly_one, 0.1, 0.2, 0.3, 0.4}) {
    for (Nodes& handle : fractional_blocks(point, margin)) {
      const auto comb = maker.blossom(std::move(handle), -worthwhile_violation);
      if (comb) cuts.add(*comb, point);
    }
  }
  return std::move(cuts).take();
}

}  // namespace subtour
