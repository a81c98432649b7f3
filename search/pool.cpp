#include "search/pool.h"

#include <algorithm>
#include <mutex>

namespace subtour::search {
namespace {

constexpr std::int64_t old_age = 100;  // In searches.
constexpr std::int64_t searches_per_old_cut = 16;

}  // namespace

void thin_out(std::vector<PooledCut>& cuts, const Needs& needs, std::size_t recent,
              std::size_t needed) {
  std::ranges::stable_sort(cuts, {}, &PooledCut::age);
  std::vector<PooledCut> kept;
  for (PooledCut& cut : cuts) {
    const auto found = needs.find(cut.id);
    const Need need = found == needs.end() ? Need::none : found->second;
    if (need == Need::branching || kept.size() < recent + (need == Need::cut ? needed : 0))
      kept.push_back(std::move(cut));
  }
  std::ranges::sort(kept, {}, &PooledCut::id);
  cuts = std::move(kept);
}

void thin_out(std::vector<PooledCut>& cuts, const Needs& needs, std::size_t most) {
  thin_out(cuts, needs, /*recent=*/most / 4, /*needed=*/most / 2);
}

std::vector<CutId> Pool::add(std::span<RowRef> cuts) {
  std::vector<CutId> ids;
  ids.reserve(cuts.size());
  std::vector<RowRef> fresh;
  std::unique_lock lock(mutex_);
  for (RowRef& cut : cuts) {
    const auto [first, last] = by_hash_.equal_range(cut->hash());
    auto twin = std::find_if(first, last, [&](const auto& known) {
      return known.second->cut == cut || known.second->cut->equals(*cut);
    });
    if (twin == last) {
      twin = by_hash_.emplace(cut->hash(), &entries_.emplace_back(PooledCut{next_id_++, cut}, 0));
      fresh.push_back(cut);
    }
    twin->second->last_use = searches_.load();
    cut = twin->second->cut;
    ids.push_back(twin->second->id);
  }
  lock.unlock();
  if (!fresh.empty()) model_.check(fresh);
  return ids;
}

RowRef Pool::find(CutId id) const {
  const std::shared_lock lock(mutex_);
  const auto entry = std::ranges::lower_bound(entries_, id, {}, &Entry::id);
  return entry == entries_.end() || entry->id != id ? nullptr : entry->cut;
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

std::size_t Pool::size() const {
  const std::shared_lock lock(mutex_);
  return entries_.size();
}

std::vector<PooledCut> Pool::cuts() const {
  std::vector<PooledCut> all;
  all.reserve(entries_.size());
  for (const Entry& entry : entries_) {
    const std::int64_t last_use = entry.last_use;
    all.push_back({entry.id, entry.cut, searches_ - last_use});
  }
  return all;
}

void Pool::store(std::vector<PooledCut> cuts) {
  by_hash_.clear();
  entries_.clear();
  for (PooledCut& cut : cuts) {
    Entry& entry = entries_.emplace_back(std::move(cut), searches_);
    by_hash_.emplace(entry.cut->hash(), &entry);
  }
}

auto Pool::content() const -> Content {
  const std::shared_lock lock(mutex_);
  return {cuts(), next_id_};
}

void Pool::assign(Content content) {
  const std::unique_lock lock(mutex_);
  next_id_ = content.next_id;
  store(std::move(content.cuts));
}

void Pool::thin_out(const Needs& needs, std::size_t most) {
  const std::unique_lock lock(mutex_);
  std::vector<PooledCut> all = cuts();
  search::thin_out(all, needs, most);
  store(std::move(all));
}

}  // namespace subtour::search
