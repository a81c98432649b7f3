#include "solver/freight/merchant/route_row.h"

#include <utility>

#include "core/hash.h"

namespace subtour::freight {
namespace {

std::uint64_t hash_of(const RouteSum& sum) {
  std::uint64_t hash = scramble(index_of(sum.good)) + index_of(sum.arc);
  for (const auto& [arc, coefficient] : sum.terms)
    hash = scramble(scramble(hash) + index_of(arc)) + coefficient;
  return hash;
}

}  // namespace

RouteRow::RouteRow(RouteSum sum, Interval bounds, CutKind kind)
    : Row(bounds, hash_of(sum), static_cast<std::size_t>(kind)), sum_(std::move(sum)) {}

}  // namespace subtour::freight
