#include "simplex/general/norm_sketch.h"

#include <algorithm>
#include <array>

#include "core/hash.h"

namespace subtour::general {
namespace {

constexpr std::size_t signs_per_draw = 4;

constexpr auto all_signs = [] {
  std::array<std::array<float, signs_per_draw>, 1U << signs_per_draw> table{};
  for (std::size_t bits = 0; bits < table.size(); ++bits) {
    for (std::size_t at = 0; at < signs_per_draw; ++at)
      table[bits][at] = (bits >> at & 1U) == 0 ? 1.0F : -1.0F;
  }
  return table;
}();

Lanes signs_of(std::uint64_t bits) {
  Lanes signs;
  for (std::size_t lane = 0; lane < Lanes::count; lane += signs_per_draw)
    std::ranges::copy(all_signs[(bits >> lane) % all_signs.size()], &signs.values[lane]);
  return signs;
}

}  // namespace

void NormSketch::assign(const Columns& columns, const IdVector<VarId, Interval>& bounds,
                        const Factors& factors) {
  rows_.assign(factors.size(), {});
  for (const VarId var : bounds.ids()) {
    if (bounds[var].lower == bounds[var].upper) continue;
    const Lanes signs = signs_of(scramble(draws_++));
    for (const auto& [row, entry] : columns[var]) rows_[factors.position_of(row)].add(entry, signs);
  }
  factors.solve_in_place(rows_);
}

void NormSketch::replace(Position old, SparseView<Position> column, double pivot) {
  const Lanes entering = rows_[old].times(1.0 / pivot);
  for (const auto& [at, entry] : column) rows_[at].add(-entry, entering);
  rows_.push_back(entering);
}

}  // namespace subtour::general
