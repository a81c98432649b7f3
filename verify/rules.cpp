#include "verify/rules.h"

#include <algorithm>
#include <array>
#include <set>
#include <span>
#include <string>
#include <utility>

namespace subtour::verify {
namespace {

using Multiple = CutTable::Multiple;
using Step = CutTable::Step;

constexpr std::int64_t largest_number = 1 << 30;

class Deriver {
 public:
  Deriver(const CutTable& table, std::int32_t city_count)
      : table_(table), city_count_(city_count), last_comb_(city_count, -1) {}

  void take(const Step& step) {
    for (const auto& [set, factor] : step.sets) {
      require(set >= 0 && set < count_of(table_.sets), "names a set that does not exist");
      require(factor > 0, "has a factor that is not positive");
    }
    for (const auto& [cut, factor] : step.cuts) {
      require(cut >= 0 && cut < count_of(cuts), "names a cut that does not come before it");
      require(factor > 0, "has a factor that is not positive");
      require(cuts[cut].modulus == 1, "builds on a rounded cut");
    }
    Inequality cut = conclusion_of(step);
    require(cut.demand <= largest_number, "has numbers that are too large");
    cuts.push_back(std::move(cut));
  }

  std::vector<Inequality> cuts;

 private:
  Inequality conclusion_of(const Step& step) {
    switch (step.rule) {
      case CutRule::sum:
        return sum(step);
      case CutRule::comb:
        return comb(step);
      case CutRule::pair:
        return pair(step);
      case CutRule::round:
        return round(step);
      case CutRule::lift:
        return lift(step);
    }
    throw Rejection("follows no rule");
  }

  [[nodiscard]] const CitySet& set_of(const Multiple& term) const {
    return table_.sets[term.index];
  }

  static void add_terms(Inequality& cut, std::span<const Multiple> terms, std::int64_t factor) {
    for (const auto& [set, weight] : terms) {
      cut.weight += factor * weight;
      require(cut.weight <= largest_number, "has numbers that are too large");
      cut.terms.push_back({set, static_cast<std::int32_t>(factor * weight)});
    }
  }

  [[nodiscard]] Inequality sum(const Step& step) const {
    Inequality cut;
    add_terms(cut, step.sets, 1);
    cut.demand = 2 * cut.weight;
    for (const auto& [premise, factor] : step.cuts) {
      add_terms(cut, cuts[premise].terms, factor);
      cut.demand += factor * cuts[premise].demand;
      require(cut.demand <= largest_number, "has numbers that are too large");
    }
    // Each set once, or a few sums of sums could fill the memory.
    std::ranges::sort(cut.terms);
    std::vector<Multiple> merged;
    for (const Multiple& term : cut.terms) {
      if (merged.empty() || merged.back().index != term.index) merged.push_back({term.index, 0});
      merged.back().factor += term.factor;
    }
    cut.terms = std::move(merged);
    return cut;
  }

  Inequality comb(const Step& step) {
    require(!step.sets.empty() && step.sets.size() % 2 == 0, "needs an odd number of teeth");
    const std::span<const Multiple> teeth = std::span(step.sets).subspan(1);
    std::set<std::vector<CityId>> edges;
    bool are_disjoint = true;
    for (const Multiple& tooth : teeth) {
      std::int32_t inside = 0;
      set_of(tooth).for_each([&](CityId city) {
        inside += set_of(step.sets.front()).contains(city) ? 1 : 0;
        are_disjoint =
            std::exchange(last_comb_[city], count_of(cuts)) != count_of(cuts) && are_disjoint;
      });
      require(inside > 0 && inside < set_of(tooth).size(),
              "has a tooth that the handle does not part");
    }
    for (const Multiple& tooth : are_disjoint ? teeth.first(0) : teeth) {
      require(set_of(tooth).size() == 2 && edges.insert(set_of(tooth).cities()).second,
              "has teeth that are neither disjoint nor different edges");
    }
    Inequality cut{.demand = 3 * std::ssize(teeth) + 1};
    add_terms(cut, step.sets, 1);
    require(cut.weight == std::ssize(step.sets), "has a factor on a set of a comb");
    return cut;
  }

  [[nodiscard]] Inequality pair(const Step& step) const {
    const auto is_comb = [&](Multiple cut) { return table_.cuts[cut.index].rule == CutRule::comb; };
    require(step.cuts.size() == 2 && std::ranges::all_of(step.cuts, is_comb), "needs two combs");
    const Inequality& first = cuts[step.cuts[0].index];
    Inequality second = cuts[step.cuts[1].index];
    for (const Multiple& tooth : step.sets) {
      const auto own = std::find(second.terms.begin() + 1, second.terms.end(), tooth);
      require(own != second.terms.end() &&
                  std::find(first.terms.begin() + 1, first.terms.end(), tooth) != first.terms.end(),
              "shares a set that is not a tooth of both combs");
      std::array<bool, 4> cells{};
      set_of(tooth).for_each([&](CityId city) {
        cells[(set_of(first.terms[0]).contains(city) ? 1 : 0) +
              (set_of(second.terms[0]).contains(city) ? 2 : 0)] = true;
      });
      require(std::ranges::count(cells, true) >= 3, "shares a tooth that both handles part alike");
      second.terms.erase(own);
    }
    Inequality cut{.demand = first.demand + second.demand - 2 * std::ssize(step.sets)};
    add_terms(cut, first.terms, 1);
    add_terms(cut, second.terms, 1);
    return cut;
  }

  [[nodiscard]] Inequality round(const Step& step) const {
    require(step.cuts.size() == 1, "needs one cut");
    require(step.modulus > 1 && step.modulus <= largest_number, "needs a modulus from 2 to 2^30");
    Inequality cut = cuts[step.cuts[0].index];
    cut.modulus = step.modulus;
    cut.residues = step.sets;
    std::int64_t total = 0;
    for (const Multiple& residue : step.sets) {
      require(residue.factor < step.modulus, "has a residue that is not below the modulus");
      total = (total + 2 * std::int64_t{residue.factor} * set_of(residue).size()) % cut.modulus;
    }
    cut.demand += ((total - cut.demand) % cut.modulus + cut.modulus) % cut.modulus;
    return cut;
  }

  // Which of the sets hold the city.
  [[nodiscard]] std::string atom_of(CityId city, const Inequality& cut) const {
    std::string atom;
    for (const Multiple& term : cut.terms) atom += set_of(term).contains(city) ? '1' : '0';
    return atom;
  }

  static std::int64_t coefficient(const Inequality& cut, const std::string& a,
                                  const std::string& b) {
    std::int64_t total = 0;
    for (std::size_t at = 0; at < a.size(); ++at)
      total += a[at] != b[at] ? cut.terms[at].factor : 0;
    return total;
  }

  [[nodiscard]] Inequality lift(const Step& step) const {
    require(step.cuts.size() == 1, "needs one cut");
    const Inequality& old = cuts[step.cuts[0].index];
    Inequality cut{.demand = old.demand};
    add_terms(cut, step.sets, 1);
    std::vector<std::string> before;
    std::vector<std::string> after;
    for (const auto& [u, v] : step.witnesses) {
      require(std::min(u, v) >= CityId{0} && std::max(u, v) < CityId{city_count_},
              "has a witness that does not exist");
      before.push_back(atom_of(u, old));
      after.push_back(atom_of(v, cut));
      for (std::size_t other = 0; other + 1 < before.size(); ++other) {
        require(before[other] != before.back(), "has two witnesses for one atom");
        require(coefficient(cut, after[other], after.back()) >=
                    coefficient(old, before[other], before.back()),
                "has a smaller coefficient between two witnesses than the cut that it lifts");
      }
    }
    // Each atom starts where a run starts or ends, or at the first city.
    const std::set<std::string> atoms(before.begin(), before.end());
    const auto require_witness = [&](std::int32_t city) {
      require(city == city_count_ || atoms.contains(atom_of(CityId{city}, old)),
              "has no witness for an atom");
    };
    require_witness(0);
    for (const Multiple& term : old.terms) {
      for (const auto& [first, last] : set_of(term).runs()) {
        require_witness(first);
        require_witness(last);
      }
    }
    return cut;
  }

  const CutTable& table_;
  std::int32_t city_count_;
  IdVector<CityId, std::int32_t> last_comb_;  // In a tooth of which each city was.
};

}  // namespace

std::vector<Inequality> derive(const CutTable& table, std::int32_t city_count) {
  for (const CitySet& set : table.sets) {
    if (set.size() > 0 && set.size() < city_count && set.runs().front().first >= 0 &&
        set.runs().back().last <= city_count) {
      continue;
    }
    throw Rejection("set " + std::to_string(&set - table.sets.data() + 1) +
                    " is empty, holds all cities, or holds one that does not exist");
  }
  Deriver deriver(table, city_count);
  try {
    for (const Step& step : table.cuts) deriver.take(step);
  } catch (const Rejection& rejection) {
    throw Rejection("cut " + std::to_string(deriver.cuts.size() + 1) + ' ' + rejection.what());
  }
  return std::move(deriver.cuts);
}

}  // namespace subtour::verify
