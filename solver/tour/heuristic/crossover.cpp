#include "solver/tour/heuristic/crossover.h"

#include <algorithm>
#include <utility>

namespace subtour {
namespace {

// A longer cycle leaves so many subtours that it is dear to try, and hardly ever gains.
constexpr std::int32_t most_strides = 600;
constexpr std::int32_t most_cycles_in_child = 6;
// With more, a child of several cycles grows on without trying joins.
constexpr std::int32_t most_subtours_of_grown_child = 3;
constexpr std::int32_t cycles_per_look_at_clock = 64;
// Leaves room for the weights of a join.
constexpr double most_allowance = 0x1p60;

double added_crowding(const Links& links, const Selection& selection, LinkId gone, LinkId come) {
  return selection.crowding[links.holders(come) + 1] - selection.crowding[links.holders(gone)];
}

// Positive if a child is wanted.
double surplus_of(double gain, double crowding, const Selection& selection) {
  return gain - selection.temperature * std::max(crowding, 0.0);
}

}  // namespace

WeightSum gain_of(const Links& links, std::span<const Stride> cycle) {
  WeightSum gain = 0;
  for (std::size_t at = 0; at < cycle.size(); at += 2)
    gain += links.gain(cycle[at].link, cycle[at + 1].link);
  return gain;
}

Crossover::Outcome Crossover::trade(Member& a, Member& b, const Selection& selection,
                                    std::uint64_t seed, const Deadline& deadline) {
  Outcome outcome = take(a, b, selection, seed, deadline);
  improve(b, 1, selection, deadline, outcome);
  return outcome;
}

Crossover::Outcome Crossover::take(Member& taker, const Member& giver, const Selection& selection,
                                   std::uint64_t seed, const Deadline& deadline) {
  RandomStream random(seed);
  cycles_.find(links_, taker, giver, random);
  seen_in_.resize(cycles_.size());
  Outcome outcome;
  improve(taker, 0, selection, deadline, outcome);
  return outcome;
}

void Crossover::appraise(std::int32_t side, const Selection& selection) {
  worths_.clear();
  for (std::int32_t at = 0; at < cycles_.size(); ++at) {
    const Child::Walk cycle = cycles_.cycle(at, side);
    if (count_of(cycle) > most_strides) {
      worths_.push_back({-infinity, 0.0});
      continue;
    }
    Worth worth{.gain = static_cast<double>(gain_of(links_, cycle))};
    for (std::size_t stride = 0; stride < cycle.size(); stride += 2)
      worth.crowding +=
          added_crowding(links_, selection, cycle[stride].link, cycle[stride + 1].link);
    worths_.push_back(worth);
  }
}

void Crossover::improve(Member& parent, std::int32_t side, const Selection& selection,
                        const Deadline& deadline, Outcome& outcome) {
  appraise(side, selection);
  for (std::int32_t at = 0; at < cycles_.size(); ++at) {
    if (at % cycles_per_look_at_clock == 0 && deadline.passed()) return;
    const auto [gain, crowding] = worths_[at];
    if (gain <= 0.0) continue;
    if (surplus_of(gain, crowding, selection) <= 0.0) {
      ++outcome.tally.held_back;
    } else if (grow_child(parent, at, side, selection)) {
      child_.adopt(parent);
      ++outcome.tally.adopted;
      outcome.changes.insert(outcome.changes.end(), child_.changes().begin(),
                             child_.changes().end());
    }
  }
}

// True if it ends with a child that is wanted.
bool Crossover::grow_child(Member& parent, std::int32_t first, std::int32_t side,
                           const Selection& selection) {
  if (!Child::alternates(parent, cycles_.cycle(first, side))) return false;
  chosen_.clear();
  walks_.clear();
  Worth worth;
  for (std::int32_t next = first; next != no_cycle;) {
    chosen_.push_back(next);
    walks_.push_back(cycles_.cycle(next, side));
    worth = {worth.gain + worths_[next].gain, worth.crowding + worths_[next].crowding};
    const std::int32_t subtours = child_.split(parent, walks_);
    const bool may_grow = subtours > 1 && count_of(chosen_) < most_cycles_in_child;
    next = may_grow ? best_crossing(parent, side, worth, selection) : no_cycle;
    const double surplus = surplus_of(worth.gain, worth.crowding, selection);
    if (count_of(chosen_) > 1 && subtours > most_subtours_of_grown_child) continue;
    const auto allowance = static_cast<Weight>(std::min(surplus, most_allowance));
    if (child_.join(parent, walks_, allowance) && is_wanted(selection)) return true;
    child_.abandon(parent);
  }
  return false;
}

// Of the cycles with cities both in the smallest subtour and outside it, the one that leaves the
// greatest surplus, if any does.
std::int32_t Crossover::best_crossing(const Member& parent, std::int32_t side, const Worth& so_far,
                                      const Selection& selection) {
  ++searches_;
  for (const std::int32_t at : chosen_) seen_in_[at] = searches_;
  std::int32_t best = no_cycle;
  double best_surplus = 0.0;
  child_.for_each_in_smallest(parent, [&](CityId city, const auto& is_inside) {
    const std::int32_t at = cycles_.cycle_through(city);
    if (at == no_cycle || std::exchange(seen_in_[at], searches_) == searches_) return;
    const double surplus = surplus_of(so_far.gain + worths_[at].gain,
                                      so_far.crowding + worths_[at].crowding, selection);
    if (surplus <= best_surplus) return;
    const Child::Walk cycle = cycles_.cycle(at, side);
    if (std::ranges::all_of(cycle, is_inside, &Stride::city) || !Child::alternates(parent, cycle))
      return;
    best = at;
    best_surplus = surplus;
  });
  return best;
}

bool Crossover::is_wanted(const Selection& selection) const {
  WeightSum gain = 0;
  double crowding = 0.0;
  for (const auto& [city, gone, come] : child_.changes()) {
    gain += links_.gain(gone, come);
    crowding += added_crowding(links_, selection, gone, come);
  }
  return surplus_of(static_cast<double>(gain), crowding, selection) > 0.0;
}

}  // namespace subtour
