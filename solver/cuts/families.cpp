#include "solver/cuts/families.h"

#include <algorithm>

#include "core/parallel.h"
#include "separation/combs/combs.h"
#include "separation/parity/domino_parity.h"
#include "separation/parity/mod_k.h"
#include "solver/cuts/gomory.h"

namespace subtour {
namespace {

constexpr std::int32_t most_gomory_cuts = 20;

std::vector<const Cut*> plain_cuts(const CutLp& lp) {
  std::vector<const Cut*> cuts;
  for (const CutLp::Row& row : lp.rows()) {
    if (!row.is_branching && !row.cut->is_rounded()) cuts.push_back(row.cut);
  }
  return cuts;
}

std::vector<const CitySet*> sets_of(const CutLp& lp) {
  std::vector<const CitySet*> sets;
  for (const CutLp::Row& row : lp.rows()) {
    for (const CutTerm& term : row.cut->terms) sets.push_back(&term.set);
  }
  std::sort(sets.begin(), sets.end(), [](const CitySet* a, const CitySet* b) { return *a < *b; });
  sets.erase(std::unique(sets.begin(), sets.end(),
                         [](const CitySet* a, const CitySet* b) { return *a == *b; }),
             sets.end());
  return sets;
}

std::vector<Cut> separate(Family family, const Support& point, CutLp& lp, std::uint64_t seed) {
  const Deadline& deadline = lp.context().simplex.deadline;
  switch (family) {
    case Family::block_blossoms:
      return find_block_blossoms(point);
    case Family::blossoms:
      return find_blossoms(point, deadline);
    case Family::tightened:
      return tighten_cuts(point, plain_cuts(lp), deadline);
    case Family::combs:
      return find_combs(point, sets_of(lp), seed, deadline);
    case Family::domino_parity:
      return find_domino_parity(point, sets_of(lp), deadline);
    case Family::mod_2:
    case Family::mod_3:
      return find_mod_k_cuts(point, plain_cuts(lp), family == Family::mod_2 ? 2 : 3, seed,
                             deadline);
    case Family::gomory:
      return find_gomory_cuts(lp, most_gomory_cuts);
  }
  return {};
}

}  // namespace

std::vector<Cut> separate(std::span<const Family> families, const Support& point, CutLp& lp,
                          std::uint64_t seed) {
  return gather_chunks<Cut>(count_of(families), 1, [&](const Chunk& chunk, std::vector<Cut>& cuts) {
    cuts = separate(families[chunk.task], point, lp, seed);
    std::erase_if(cuts, [&](const Cut& cut) { return cut.is_rounded() && !lp.context().reserve; });
  });
}

}  // namespace subtour
