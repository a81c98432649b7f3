#include "separation/parity/null_space.h"

#include <algorithm>
#include <utility>

#include "core/ids.h"

namespace subtour {

std::int32_t inverse_of(std::int32_t value, std::int32_t prime) {
  std::int32_t inverse = 1;
  while (inverse < prime && inverse * value % prime != 1) ++inverse;
  return inverse;
}

void NullSpace::add_to_work(const FieldVector& row, std::int32_t factor) {
  for (const auto& [index, value] : row) {
    if (work_[index] == 0) touched_.push_back(index);
    work_[index] += factor * value;
  }
}

FieldVector NullSpace::take_work() {
  FieldVector row;
  for (const std::int32_t index : touched_) {
    const auto value = static_cast<std::int32_t>(std::exchange(work_[index], 0) % prime_);
    if (value != 0) row.push_back({index, value});
  }
  touched_.clear();
  return row;
}

std::optional<FieldVector> NullSpace::add(const FieldVector& row) {
  touched_.push_back(count_of(work_));
  work_.push_back(1);
  add_to_work(row, 1);
  for (std::size_t at = 0; at < pivots_.size(); ++at) {
    if (work_[pivots_[at]] == 0) continue;
    const auto value = static_cast<std::int32_t>(work_[pivots_[at]] % prime_);
    if (value != 0) add_to_work(kept_[at], prime_ - value);
  }
  FieldVector rest = take_work();
  const FieldEntry pivot = std::ranges::min(rest, {}, &FieldEntry::index);
  if (pivot.index >= column_count_) {
    for (FieldEntry& entry : rest) entry.index -= column_count_;
    return rest;
  }
  const std::int32_t scale = inverse_of(pivot.value, prime_);
  for (FieldEntry& entry : rest) entry.value = entry.value * scale % prime_;
  pivots_.push_back(pivot.index);
  kept_.push_back(std::move(rest));
  return std::nullopt;
}

}  // namespace subtour
