#include "search/pool.h"

#include <algorithm>
#include <mutex>

namespace subtour::search {
namespace {

constexpr std::int64_t old_age = 100;  // In searches.
constexpr std::int64_t searches_per_old_cut = 16;

}  // namespace

void Pool::add(std::span<RowRef> cuts) {
  std::vector<RowRef> fresh;
  std::unique_lock lock(mutex_);
  for (RowRef& cut : cuts) {
    const auto [first, last] = by_hash_.equal_range(cut->hash());
    auto twin = std::find_if(first, last, [&](const auto& known) {
      return known.second->cut == cut || known.second->cut->equals(*cut);
    });
    if (twin == last) {
      entries_.emplace_back().cut = cut;
      twin = by_hash_.emplace(cut->hash(), &entries_.back());
      fresh.push_back(cut);
    }
    twin->second->last_use = searches_.load();
    cut = twin->second->cut;
  }
  lock.unlock();
  if (!fresh.empty()) model_.check(fresh);
}

std::vector<RowRef> Pool::violated(Point& point, double least_violation) {
  const std::shared_lock lock(mutex_);
  const std::int64_t now = ++searches_;
  std::vector<RowRef> found;
  std::int64_t turn = now;
  for (Entry& entry : entries_) {
    if (turn++ % searches_per_old_cut != 0 && now - entry.last_use > old_age) continue;
    const double violation = point.violation(*entry.cut);
    if (violation > least_violation) found.push_back(entry.cut);
    if (violation > 0.0) entry.last_use = now;
  }
  return found;
}

}  // namespace subtour::search
