// The cities of some roads, by the names that tables of goods, trucks and plans give them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "core/instance.h"

namespace subtour {

class CityIndex {
 public:
  // A city goes by its label. If it has none, or shares it, it goes by its number from 1.
  explicit CityIndex(const Instance& roads);

  [[nodiscard]] const IdVector<CityId, std::string>& names() const { return names_; }
  [[nodiscard]] std::optional<CityId> find(std::string_view name) const;
  // For a name that `find` does not know.
  [[nodiscard]] std::string why_not(std::string_view name) const;

 private:
  const Instance& roads_;
  IdVector<CityId, std::string> names_;
  std::unordered_map<std::string, CityId> cities_;
};

}  // namespace subtour
