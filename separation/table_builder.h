// Gathers derivations into a CutTable, in which no set and no step comes twice.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <utility>

#include "core/cut_table.h"
#include "separation/derivation.h"

namespace subtour {

class TableBuilder {
 public:
  // Each returns the number of the cut in the table, and adds its premises first.
  std::int32_t add(const Cut& cut);
  std::int32_t add(const CutTable& other, std::int32_t cut);

  [[nodiscard]] CutTable take() && { return std::move(table_); }

 private:
  using Index = std::unordered_multimap<std::uint64_t, std::int32_t>;  // By hash.

  std::int32_t add(const Derivation& derivation);
  std::int32_t add(const CitySet& set);
  std::int32_t add(CutTable::Step step);

  CutTable table_;
  Index sets_;
  Index steps_;
};

}  // namespace subtour
