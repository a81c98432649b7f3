#include "separation/combs/comb_refiner.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/hash.h"
#include "separation/combs/comb_pairs.h"
#include "separation/combs/second_handle.h"

namespace subtour {
namespace {

// The most slack of a comb whose nodes are moved, of one that is paired, and of a pair.
constexpr double searched_slack = 0.5;
constexpr double paired_slack = 0.4;
constexpr double pair_slack = 0.1;
// A comb that is violated by more is cut enough by itself, and gets no second handle.
constexpr double least_doubled_slack = -0.3;
constexpr double least_paired_slack = -0.05;
// In the ranking of offers, for the sake of sparse rows.
constexpr double slack_per_tooth = 0.02;
constexpr std::int32_t most_uses = 3;

std::uint64_t hash_of(const Nodes& set) {
  std::uint64_t sum = 0;
  for (const std::int32_t node : set) sum += scramble(node);
  return scramble(sum);
}

std::uint64_t hash_of(const Comb& comb) {
  std::uint64_t sum = hash_of(comb.handle);
  for (const Nodes& tooth : comb.teeth) sum += hash_of(tooth);
  return sum;
}

}  // namespace

CombRefiner::CombRefiner(const ShrunkPoint& point)
    : point_(point), search_(point), grower_(point), cuts_(point.city_count()) {}

void CombRefiner::offer_handle(const Nodes& handle) {
  if (!tried_.insert(hash_of(handle)).second) return;
  if (auto comb = grower_.comb(handle, searched_slack)) offer_comb(std::move(*comb));
}

void CombRefiner::offer_comb(Comb comb) {
  const auto [place, is_new] = offer_places_.emplace(hash_of(comb.handle), offers_.size());
  if (is_new) {
    offers_.push_back(std::move(comb));
  } else if (comb.slack < offers_[place->second].slack - worthwhile_violation) {
    offers_[place->second] = std::move(comb);
  }
}

// The best first, and each only if one of its teeth leaves the handle where few have done so.
void CombRefiner::try_offers(const Deadline& deadline) {
  std::ranges::stable_sort(offers_, {}, [](const Comb& comb) {
    return comb.slack + slack_per_tooth * count_of(comb.teeth);
  });
  Nodes uses(point_.node_count(), 0);
  NodeMarks in_handle(point_.node_count());
  Nodes rim;
  for (Comb& comb : offers_) {
    in_handle.assign(comb.handle);
    rim.clear();
    for (const Nodes& tooth : comb.teeth) {
      for (const std::int32_t node : tooth) {
        const auto is_across = [&](const auto& arc) { return !in_handle.contains(arc.head); };
        if (in_handle.contains(node) && std::ranges::any_of(point_.arcs(node), is_across)) {
          rim.push_back(node);
        }
      }
    }
    if (std::ranges::none_of(rim, [&](auto node) { return uses[node] < most_uses; })) continue;
    if (deadline.passed()) return;
    for (const std::int32_t node : rim) ++uses[node];
    try_comb(std::move(comb));
  }
}

void CombRefiner::try_comb(Comb comb) {
  while (comb.slack < searched_slack && tried_.insert(hash_of(comb)).second) {
    search_.improve(comb);
    std::optional<Comb> better;
    if (tried_.insert(hash_of(comb.handle)).second) {
      better = grower_.comb(comb.handle, comb.slack - worthwhile_violation);
    }
    keep(std::move(comb));
    if (!better) return;
    comb = std::move(*better);
  }
}

void CombRefiner::keep(Comb comb) {
  if (comb.slack >= paired_slack || !kept_.insert(hash_of(comb)).second) return;
  if (comb.slack < -worthwhile_violation) cuts_.add(comb, point_);
  nearly_tight_.push_back(std::move(comb));
}

void CombRefiner::try_cut(NodeCut cut) {
  if (cut.slack >= searched_slack) return;
  search_.improve(cut);
  if (cut.slack < -worthwhile_violation) cuts_.add(cut, point_);
}

void CombRefiner::add_second_handles(const Deadline& deadline) {
  HandleDoubler doubler(point_);
  for (const Comb& comb : nearly_tight_) {
    if (deadline.passed()) return;
    if (comb.slack < least_doubled_slack) continue;
    for (const auto way : {HandleDoubler::Way::outwards, HandleDoubler::Way::inwards}) {
      auto cut = doubler.doubled(comb, way, std::min(0.0, 2.0 * comb.slack));
      if (cut) try_cut(std::move(*cut));
    }
  }
  std::erase_if(nearly_tight_, [](const Comb& comb) { return comb.slack < least_paired_slack; });
  std::ranges::stable_sort(nearly_tight_, {}, &Comb::slack);
  for (NodeCut& cut : paired_combs(point_, nearly_tight_, pair_slack, deadline)) {
    if (deadline.passed()) return;
    try_cut(std::move(cut));
  }
}

std::vector<Cut> CombRefiner::finish(const Deadline& deadline) && {
  try_offers(deadline);
  add_second_handles(deadline);
  return std::move(cuts_).take();
}

}  // namespace subtour
