// The variables that may need a pivot, most urgent first, a neighbourhood at a time.
//
// Work that a pivot causes is near that pivot, and is done before new work is taken up. New work
// is taken up in batches, in the order given, so that pivots stay among cities in the cache.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/ids.h"

namespace subtour {

class Worklist {
 public:
  explicit Worklist(std::int32_t batch_size) : batch_size_(batch_size) {}

  // An empty list for variables below the limit. It shares memory with this one, so no variable may
  // be on both.
  [[nodiscard]] Worklist branch(std::int32_t var_limit) {
    make_room(VarId{var_limit});
    Worklist other(batch_size_);
    other.listed_ = listed_;
    return other;
  }

  void add_for_later(VarId var) { later_.push_back(var); }

  // Requires a positive urgency.
  void add_now(VarId var, double urgency) {
    make_room(var);
    const std::uint16_t level = level_of(urgency);
    if (level <= (*listed_)[var]) return;
    (*listed_)[var] = level;
    now_.push_back({std::uint64_t{level} << 48U | --ticket_, var});
    std::push_heap(now_.begin(), now_.end());
  }

  // urgency(var) is positive just if the variable still needs a pivot.
  template <class Urgency>
  std::optional<VarId> take(const Urgency& urgency) {
    while (!now_.empty() || take_up_batch(urgency)) {
      std::pop_heap(now_.begin(), now_.end());
      const Item item = now_.back();
      now_.pop_back();
      if (item.level() != (*listed_)[item.var]) continue;
      (*listed_)[item.var] = 0;
      const double current = urgency(item.var);
      if (current <= 0.0) continue;
      if (level_of(current) >= item.level()) return item.var;
      add_now(item.var, current);
    }
    return std::nullopt;
  }

 private:
  struct Item {
    std::uint64_t key;  // The level, and then a ticket: among equals, first come is first served.
    VarId var;

    [[nodiscard]] std::uint16_t level() const { return static_cast<std::uint16_t>(key >> 48U); }
    bool operator<(const Item& other) const { return key < other.key; }
  };

  using Levels = IdVector<VarId, std::uint16_t>;

  void make_room(VarId var) {
    if (index_of(var) >= listed_->size()) listed_->resize(index_of(var) + index_of(var) / 8 + 1, 0);
  }

  // The exponent and the first few bits. Ignoring small differences saves reordering.
  [[nodiscard]] static std::uint16_t level_of(double urgency) {
    return static_cast<std::uint16_t>((std::bit_cast<std::uint64_t>(urgency) >> 49U) + 1);
  }

  template <class Urgency>
  bool take_up_batch(const Urgency& urgency) {
    for (; next_ < later_.size() && count_of(now_) < batch_size_; ++next_) {
      const double current = urgency(later_[next_]);
      if (current > 0.0) add_now(later_[next_], current);
    }
    if (next_ == later_.size()) {
      later_.clear();
      next_ = 0;
    }
    return !now_.empty();
  }

  std::int32_t batch_size_;
  std::vector<Item> now_;  // A heap. An item is stale unless it has the variable's listed level.
  std::shared_ptr<Levels> listed_ = std::make_shared<Levels>();
  std::vector<VarId> later_;
  std::size_t next_ = 0;
  std::uint64_t ticket_ = std::uint64_t{1} << 48U;
};

}  // namespace subtour
