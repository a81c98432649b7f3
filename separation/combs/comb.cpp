#include "separation/combs/comb.h"

#include <algorithm>
#include <utility>

#include "separation/derivation.h"

namespace subtour {
namespace {

std::vector<CutTerm> expanded(const std::vector<NodeCut::Term>& terms, const ShrunkPoint& point) {
  std::vector<CutTerm> sets;
  sets.reserve(terms.size());
  for (const NodeCut::Term& term : terms) sets.push_back({point.expanded(term.set), term.weight});
  return sets;
}

Cut pair_of(const std::vector<NodeCut::Term>& terms, const std::vector<CutTerm>& sets) {
  using Combs = NodeCut::Combs;
  const std::size_t tooth_count = terms.size() - 2;
  std::vector<CitySet> first;
  std::vector<CitySet> second;
  std::vector<CutTerm> shared;
  for (std::size_t at = 0; at < tooth_count; ++at) {
    if (terms[at].combs != Combs::second) first.push_back(sets[at].set);
    if (terms[at].combs != Combs::first) second.push_back(sets[at].set);
    if (terms[at].combs == Combs::both && terms[at].weight == 1) shared.push_back(sets[at]);
  }
  return paired_cut(comb_cut(sets[tooth_count].set, std::move(first), CutSource::comb),
                    comb_cut(sets.back().set, std::move(second), CutSource::comb),
                    std::move(shared));
}

}  // namespace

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
  const bool has_moved = !cut.first_terms.empty();
  const std::vector<NodeCut::Term>& first = has_moved ? cut.first_terms : cut.terms;
  const std::vector<CutTerm> before = expanded(first, point);
  const Cut start = cut.given != nullptr ? *cut.given : pair_of(first, before);
  add(has_moved ? lifted_cut(start, before, expanded(cut.terms, point), city_count_) : start);
}

}  // namespace subtour
