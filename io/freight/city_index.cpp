#include "io/freight/city_index.h"

#include <fmt/format.h>

#include "io/table/cells.h"
#include "io/table/city_names.h"
#include "io/text.h"

namespace subtour {

using table::CityNames;

CityIndex::CityIndex(const Instance& roads) : roads_(roads) {
  std::unordered_map<std::string, int> uses;
  for (const std::string& label : roads.labels) ++uses[CityNames::exact_form(label)];
  for (const CityId city : IdRange<CityId>(roads.city_count)) {
    std::string name = roads.labels.empty() ? "" : roads.labels[city];
    if (name.empty() || uses[CityNames::exact_form(name)] > 1) {
      name = std::to_string(index_of(city) + 1);
      while (uses.contains(CityNames::exact_form(name))) name.insert(0, 1, '#');
    }
    cities_.emplace(CityNames::exact_form(name), city);
    names_.push_back(std::move(name));
  }
}

std::optional<CityId> CityIndex::find(std::string_view name) const {
  const auto found = cities_.find(CityNames::exact_form(name));
  return found == cities_.end() ? std::nullopt : std::optional(found->second);
}

std::string CityIndex::why_not(std::string_view name) const {
  if (roads_.labels.empty()) {
    return fmt::format("expected a city from 1 to {}, found {}", roads_.city_count,
                       in_quotes(name));
  }
  std::string cause = "the roads have no city " + in_quotes(name);
  for (const CityId city : names_.ids()) {
    if (roads_.labels[city] == name)
      return fmt::format("several cities are called {}; give a number, such as {}", in_quotes(name),
                         names_[city]);
    if (!table::key_of(name).empty() && table::key_of(names_[city]) == table::key_of(name))
      return cause + ", but one is " + in_quotes(names_[city]);
  }
  return cause;
}

}  // namespace subtour
