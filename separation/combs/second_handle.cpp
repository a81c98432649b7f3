#include "separation/combs/second_handle.h"

#include <algorithm>
#include <span>

namespace subtour {
namespace {

// The search ends after so many steps without a new least slack, or so far above the limit.
constexpr std::int32_t patience = 12;
constexpr double deepest_loss = 2.1;

}  // namespace

HandleDoubler::HandleDoubler(const ShrunkPoint& point)
    : point_(point),
      in_handle_(point.node_count()),
      in_tooth_(point.node_count()),
      in_front_(point.node_count()),
      tooth_numbers_(point.node_count()) {}

std::optional<NodeCut> HandleDoubler::doubled(const Comb& comb, Way way, double slack_limit) {
  way_ = way;
  in_handle_.assign(comb.handle);
  const double excess = load_teeth(comb);
  double slack = 2.0 * comb.slack;
  if (excess < worthwhile_violation || slack - excess >= slack_limit) return std::nullopt;
  load_front(comb);
  steps_.clear();
  double least = slack_limit;
  std::int32_t best_count = 0;
  bool is_shared = false;
  while (count_of(steps_) < best_count + patience && slack < slack_limit + deepest_loss) {
    const std::optional<Step> step = best_step();
    if (!step) break;
    take(*step);
    slack += step->change;
    is_shared =
        is_shared || (step->tooth >= 0 && teeth_[step->tooth].excess > worthwhile_violation);
    if (!is_shared || slack >= least - worthwhile_violation) continue;
    least = slack;
    best_count = count_of(steps_);
  }
  if (best_count == 0) return std::nullopt;
  return cut_after(comb, best_count, least);
}

// Returns their excess.
double HandleDoubler::load_teeth(const Comb& comb) {
  in_tooth_.clear();
  teeth_.clear();
  double excess = 0.0;
  for (const Nodes& nodes : comb.teeth) {
    Tooth tooth{.excess = boundary(point_, nodes, in_front_) - 2.0};
    for (const std::int32_t node : nodes) {
      in_tooth_.insert(node);
      tooth_numbers_[node] = count_of(teeth_);
      tooth.nodes_ahead += is_ahead(node) ? 1 : 0;
    }
    excess += tooth.excess;
    teeth_.push_back(tooth);
  }
  return excess;
}

void HandleDoubler::load_front(const Comb& comb) {
  in_front_.clear();
  front_.clear();
  for (const std::int32_t node : comb.handle) {
    for (const auto& arc : point_.arcs(node)) {
      const std::int32_t ahead = way_ == Way::inwards ? node : arc.head;
      if (in_handle_.contains(arc.head) || in_front_.contains(ahead)) continue;
      in_front_.insert(ahead);
      front_.push_back(ahead);
    }
  }
}

auto HandleDoubler::step_for(std::int32_t node) const -> std::optional<Step> {
  const std::int32_t own = tooth_of(node);
  if (own >= 0 && teeth_[own].nodes_ahead == 1) return std::nullopt;
  Step step{.node = node};
  double saving = 0.0;
  if (own >= 0 && !teeth_[own].counts_once) {
    step.tooth = own;
    saving = teeth_[own].excess;
  }
  for (const auto& [head, weight] : point_.arcs(node)) {
    step.change += is_ahead(head) ? weight : -weight;
    const std::int32_t tooth = tooth_of(head);
    if (own >= 0 || tooth < 0 || teeth_[tooth].counts_once) continue;
    double by_joining = teeth_[tooth].excess - point_.degree(node);
    for (const auto& arc : point_.arcs(node)) {
      by_joining += tooth_of(arc.head) == tooth ? 2.0 * arc.weight : 0.0;
    }
    if (by_joining <= saving + worthwhile_violation) continue;
    step.tooth = tooth;
    saving = by_joining;
  }
  step.change -= saving;
  return step;
}

auto HandleDoubler::best_step() const -> std::optional<Step> {
  std::optional<Step> best;
  for (const std::int32_t node : front_) {
    const std::optional<Step> step = step_for(node);
    if (step && (!best || step->change < best->change - worthwhile_violation)) best = step;
  }
  return best;
}

void HandleDoubler::take(const Step& step) {
  steps_.push_back(step);
  if (step.tooth >= 0) teeth_[step.tooth].counts_once = true;
  if (tooth_of(step.node) >= 0) --teeth_[tooth_of(step.node)].nodes_ahead;
  if (way_ == Way::inwards) {
    in_handle_.erase(step.node);
  } else {
    in_handle_.insert(step.node);
  }
  std::erase(front_, step.node);
  for (const auto& arc : point_.arcs(step.node)) {
    if (!is_ahead(arc.head) || in_front_.contains(arc.head)) continue;
    in_front_.insert(arc.head);
    front_.push_back(arc.head);
  }
}

NodeCut HandleDoubler::cut_after(const Comb& comb, std::int32_t step_count, double slack) {
  NodeCut cut{.slack = slack};
  for (const Nodes& tooth : comb.teeth) cut.terms.push_back({tooth, 2});
  Nodes second = comb.handle;
  for (const Step& step : std::span(steps_).first(step_count)) {
    if (way_ == Way::inwards) {
      std::erase(second, step.node);
    } else {
      second.push_back(step.node);
    }
    if (step.tooth < 0) continue;
    if (tooth_of(step.node) < 0) cut.terms[step.tooth].set.push_back(step.node);
    cut.terms[step.tooth].weight = 1;
  }
  cut.terms.push_back({comb.handle, 1, NodeCut::Combs::first});
  cut.terms.push_back({std::move(second), 1, NodeCut::Combs::second});
  return cut;
}

}  // namespace subtour
