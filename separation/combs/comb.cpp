#include "separation/combs/comb.h"

#include <algorithm>
#include <utility>

namespace subtour {

void CutList::add(Cut cut) {
  cut = normalised(std::move(cut), city_count_);
  if (hashes_.insert(cut.hash()).second) cuts_.push_back(std::move(cut));
}

void CutList::add(const Comb& comb, const ShrunkPoint& point) {
  if (comb.teeth.size() < 3) return;
  std::vector<CitySet> teeth;
  teeth.reserve(comb.teeth.size());
  for (const Nodes& tooth : comb.teeth) teeth.push_back(point.expanded(tooth));
  const bool is_blossom =
      std::ranges::all_of(teeth, [](const CitySet& tooth) { return tooth.size() == 2; });
  add(comb_cut(point.expanded(comb.handle), std::move(teeth),
               is_blossom ? CutSource::blossom : CutSource::comb));
}

void CutList::add(const NodeCut& cut, const ShrunkPoint& point) {
  Cut expanded{.demand = cut.demand, .source = CutSource::comb};
  expanded.terms.reserve(cut.terms.size());
  for (const auto& [set, weight] : cut.terms)
    expanded.terms.push_back({point.expanded(set), weight});
  add(std::move(expanded));
}

}  // namespace subtour
