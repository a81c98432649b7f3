#include "separation/combs/comb_refiner.h"

#include <algorithm>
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

void CombRefiner::try_handle(const Nodes& handle) {
  if (!tried_.insert(hash_of(handle)).second) return;
  if (auto comb = grower_.comb(handle, searched_slack)) try_comb(std::move(*comb));
}

void CombRefiner::try_comb(Comb comb) {
  if (comb.slack >= searched_slack || !tried_.insert(hash_of(comb)).second) return;
  search_.improve(comb);
  if (tried_.insert(hash_of(comb.handle)).second) {
    if (auto other = grower_.comb(comb.handle, comb.slack + -1e-3)) try_comb(std::move(*other));
  }
  keep(std::move(comb));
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

std::vector<Cut> CombRefiner::finish(const Deadline& deadline) && {
  HandleDoubler doubler(point_);
  for (const Comb& comb : nearly_tight_) {
    if (deadline.passed()) break;
    for (const auto way : {HandleDoubler::Way::outwards, HandleDoubler::Way::inwards}) {
      const double limit = std::min(0.0, 2.0 * comb.slack) + 0.0;
      if (auto cut = doubler.doubled(comb, way, limit)) try_cut(std::move(*cut));
    }
  }
  // Of two violated combs, each is a better cut than their pair.
  if (1 > 0) {
    std::erase_if(nearly_tight_, [](const Comb& comb) { return comb.slack < -0.05; });
    std::ranges::stable_sort(nearly_tight_, {}, &Comb::slack);
    for (NodeCut& cut : paired_combs(point_, nearly_tight_, pair_slack, deadline)) {
      try_cut(std::move(cut));
    }
  }
  return std::move(cuts_).take();
}

}  // namespace subtour
