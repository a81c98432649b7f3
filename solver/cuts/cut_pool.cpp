#include "solver/cuts/cut_pool.h"

#include <mutex>
#include <tuple>
#include <utility>

namespace subtour {
namespace {

constexpr std::int64_t old_age = 100;  // In searches.
constexpr std::int64_t searches_per_old_cut = 16;

bool are_equal(const Cut& a, const Cut& b) {
  return std::tie(a.demand, a.modulus, a.terms, a.residues) ==
         std::tie(b.demand, b.modulus, b.terms, b.residues);
}

}  // namespace

CutId CutPool::add(Cut cut, bool is_local) {
  const std::uint64_t hash = cut.hash();
  const std::unique_lock lock(mutex_);
  for (auto [twin, end] = by_hash_.equal_range(hash); twin != end; ++twin) {
    Entry& entry = entries_[index_of(twin->second)];
    if (!are_equal(entry.cut, cut)) continue;
    entry.last_use = searches_.load();
    return twin->second;
  }
  const CutId id{count_of(entries_)};
  by_hash_.emplace(hash, id);
  Entry& entry = entries_.emplace_back();
  entry.cut = std::move(cut);
  entry.is_local = is_local;
  entry.last_use = searches_.load();
  entry.sets.reserve(entry.cut.terms.size());
  for (const CutTerm& term : entry.cut.terms) entry.sets.push_back(number_of(term.set));
  return id;
}

std::int32_t CutPool::number_of(const CitySet& set) {
  const std::uint64_t hash = set.hash();
  for (auto [twin, end] = sets_by_hash_.equal_range(hash); twin != end; ++twin) {
    if (*sets_[twin->second] == set) return twin->second;
  }
  sets_.push_back(&set);
  return sets_by_hash_.emplace(hash, count_of(sets_) - 1)->second;
}

const Cut& CutPool::operator[](CutId id) const {
  const std::shared_lock lock(mutex_);
  return entries_[index_of(id)].cut;
}

std::vector<CutPool::Found> CutPool::search(const Support& point, double least_violation) {
  const std::shared_lock lock(mutex_);
  const std::int64_t now = ++searches_;
  CutExpander expander(point.graph);
  std::vector<double> boundaries(sets_.size(), -1.0);
  std::vector<Found> found;
  std::int32_t number = -1;
  for (Entry& entry : entries_) {
    ++number;
    const bool rests = now - entry.last_use > old_age && (now + number) % searches_per_old_cut != 0;
    if (entry.is_local || rests) continue;
    double violation = entry.cut.demand;
    for (std::size_t term = 0; term < entry.sets.size(); ++term) {
      double& boundary = boundaries[entry.sets[term]];
      if (boundary < 0.0) boundary = expander.boundary(*sets_[entry.sets[term]], point.values);
      violation -= entry.cut.terms[term].weight * boundary;
    }
    // Rounding only adds to the left side.
    if (violation > least_violation && entry.cut.is_rounded())
      violation = expander.violation(entry.cut, point.values);
    if (violation > least_violation) found.push_back({CutId{number}, violation});
    if (violation > 0.0) entry.last_use = now;
  }
  return found;
}

}  // namespace subtour
