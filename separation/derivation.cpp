#include "separation/derivation.h"

#include <algorithm>
#include <utility>

namespace subtour {
namespace {

// A bit for each set that holds the cities of an atom, and the first of those cities.
struct Atom {
  std::uint64_t sets;
  CityId city;
  auto operator<=>(const Atom&) const = default;
};

// Sorted.
std::vector<Atom> atoms_of(std::span<const CutTerm> terms, std::int32_t city_count) {
  std::vector<std::pair<std::int32_t, std::uint64_t>> borders = {{0, 0}, {city_count, 0}};
  for (std::uint64_t bit = 1; const CutTerm& term : terms) {
    for (const auto& [first, last] : term.set.runs())
      borders.insert(borders.end(), {{first, bit}, {last, bit}});
    bit <<= 1U;
  }
  std::ranges::sort(borders);
  std::vector<Atom> atoms;
  std::uint64_t sets = 0;
  for (std::size_t at = 0; borders[at].first < city_count; ++at) {
    sets ^= borders[at].second;
    if (borders[at + 1].first > borders[at].first)
      atoms.push_back({sets, CityId{borders[at].first}});
  }
  std::ranges::sort(atoms);
  const auto are_one = [](const Atom& a, const Atom& b) { return a.sets == b.sets; };
  atoms.erase(std::unique(atoms.begin(), atoms.end(), are_one), atoms.end());
  return atoms;
}

std::uint64_t sets_around(CityId city, std::span<const CutTerm> terms) {
  std::uint64_t sets = 0;
  for (std::size_t at = 0; at < terms.size(); ++at)
    sets |= terms[at].set.contains(city) ? std::uint64_t{1} << at : 0;
  return sets;
}

Cut with_derivation(Cut cut, Derivation derivation) {
  cut.derivation = std::make_shared<const Derivation>(std::move(derivation));
  return cut;
}

Cut lift_of(const Cut& cut, Derivation lift) {
  Cut lifted{.terms = lift.sets, .demand = cut.demand, .source = cut.source};
  return with_derivation(std::move(lifted), std::move(lift));
}

Cut conclusion_of(const CutTable::Step& step, std::vector<CutTerm> sets,
                  std::span<const Cut> cuts) {
  const auto premise = [&](std::size_t at) -> const Cut& { return cuts[step.cuts[at].index]; };
  switch (step.rule) {
    case CutRule::comb: {
      std::vector<CitySet> teeth;
      for (CutTerm& tooth : std::span(sets).subspan(1)) teeth.push_back(std::move(tooth.set));
      return comb_cut(std::move(sets.front().set), std::move(teeth), CutSource::comb);
    }
    case CutRule::pair:
      return paired_cut(premise(0), premise(1), std::move(sets));
    case CutRule::round:
      return rounded_cut(premise(0), step.modulus, std::move(sets));
    case CutRule::lift:
      return lift_of(premise(0), {.rule = CutRule::lift,
                                  .cuts = {{derivation_of(premise(0))}},
                                  .sets = std::move(sets),
                                  .witnesses = step.witnesses});
    case CutRule::sum:
      break;
  }
  CutSum sum(CutSource::mincut);
  for (const auto& [index, factor] : step.cuts) sum.add(cuts[index], factor);
  for (const auto& [set, weight] : sets) sum.add(set, weight);
  return std::move(sum).finish();
}

}  // namespace

std::shared_ptr<const Derivation> derivation_of(const Cut& cut) {
  return cut.derivation ? cut.derivation
                        : std::make_shared<const Derivation>(Derivation{.sets = cut.terms});
}

Cut comb_cut(CitySet handle, std::vector<CitySet> teeth, CutSource source) {
  Cut cut{.demand = 3 * count_of(teeth) + 1, .source = source};
  cut.terms.reserve(teeth.size() + 1);
  cut.terms.push_back({std::move(handle)});
  for (CitySet& tooth : teeth) cut.terms.push_back({std::move(tooth)});
  Derivation comb{.rule = CutRule::comb, .sets = cut.terms};
  return with_derivation(std::move(cut), std::move(comb));
}

Cut paired_cut(const Cut& first, const Cut& second, std::vector<CutTerm> shared) {
  Cut cut{.terms = first.terms,
          .demand = first.demand + second.demand - 2 * count_of(shared),
          .source = CutSource::comb};
  for (const CutTerm& term : second.terms) {
    if (std::ranges::find(shared, term) == shared.end()) cut.terms.push_back(term);
  }
  return with_derivation(std::move(cut), {.rule = CutRule::pair,
                                          .cuts = {{first.derivation}, {second.derivation}},
                                          .sets = std::move(shared)});
}

void CutSum::add(const Cut& cut, std::int32_t factor) {
  if (!cut.derivation) {
    for (const auto& [set, weight] : cut.terms) add(set, factor * weight);
    return;
  }
  for (const auto& [set, weight] : cut.terms) total_.terms.push_back({set, factor * weight});
  total_.demand += factor * cut.demand;
  parts_.cuts.push_back({cut.derivation, factor});
}

void CutSum::add(const CitySet& set, std::int32_t factor) {
  total_.terms.push_back({set, factor});
  total_.demand += 2 * factor;
  parts_.sets.push_back({set, factor});
}

Cut CutSum::finish() && {
  if (parts_.cuts.empty()) return std::move(total_);
  return with_derivation(std::move(total_), std::move(parts_));
}

Cut rounded_cut(Cut plain, std::int32_t modulus, std::vector<CutTerm> residues) {
  Derivation rounding{.rule = CutRule::round,
                      .cuts = {{derivation_of(plain)}},
                      .sets = residues,
                      .modulus = modulus};
  std::int64_t total = 0;
  for (const auto& [set, residue] : residues) total += std::int64_t{2} * residue * set.size();
  plain.demand = raised(plain.demand, total, modulus);
  plain.modulus = modulus;
  plain.residues = std::move(residues);
  return with_derivation(std::move(plain), std::move(rounding));
}

// A lift of a lift goes back to the same premise, so that no chain grows.
Cut lifted_cut(const Cut& cut, std::span<const CutTerm> before, std::vector<CutTerm> after,
               std::int32_t city_count) {
  Derivation lift{.rule = CutRule::lift, .sets = std::move(after)};
  if (cut.derivation && cut.derivation->rule == CutRule::lift) {
    lift.cuts = cut.derivation->cuts;
    lift.witnesses = cut.derivation->witnesses;
  } else {
    lift.cuts = {{derivation_of(cut)}};
    for (const Atom& atom : atoms_of(before, city_count))
      lift.witnesses.push_back({atom.city, atom.city});
  }
  const std::vector<Atom> atoms = atoms_of(lift.sets, city_count);
  for (CityPair& witness : lift.witnesses)
    witness.v =
        std::ranges::lower_bound(atoms, sets_around(witness.v, before), {}, &Atom::sets)->city;
  return lift_of(cut, std::move(lift));
}

std::vector<Cut> cuts_of(const CutTable& table) {
  std::vector<Cut> cuts;
  cuts.reserve(table.cuts.size());
  for (const CutTable::Step& step : table.cuts) {
    std::vector<CutTerm> sets;
    sets.reserve(step.sets.size());
    for (const auto& [index, factor] : step.sets) sets.push_back({table.sets[index], factor});
    cuts.push_back(conclusion_of(step, std::move(sets), cuts));
  }
  return cuts;
}

}  // namespace subtour
