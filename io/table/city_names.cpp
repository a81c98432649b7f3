#include "io/table/city_names.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "io/limits.h"
#include "io/unicode.h"

namespace subtour::table {

void CityNames::Index::grow() {
  const std::vector<Slot> old =
      std::exchange(slots_, std::vector<Slot>(std::max<std::size_t>(2 * slots_.size(), 64)));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot& slot : old) {
    if (index_of(slot.city) < 0) continue;
    std::size_t at = slot.hash & mask;
    while (index_of(slots_[at].city) >= 0) at = (at + 1) & mask;
    slots_[at] = slot;
  }
}

CityId CityNames::Index::find_or_add(std::string_view label,
                                     const IdVector<CityId, std::string>& labels) {
  if (2 * std::int64_t{labels.size()} >= std::ssize(slots_)) grow();
  const std::string form = form_of_(label);
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string>()(form));
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    Slot& slot = slots_[at];
    if (index_of(slot.city) < 0) {
      slot = {.hash = hash, .city = CityId{labels.size()}};
      return slot.city;
    }
    if (slot.hash == hash && (labels[slot.city] == label || form_of_(labels[slot.city]) == form))
      return slot.city;
  }
}

// A program may write the number of a city as a float.
std::string CityNames::exact_form(std::string_view label) {
  const bool is_float = !label.empty() && is_digit(label[0]) &&
                        (label.ends_with(".0") || label.find('+') != std::string_view::npos);
  const std::optional<std::int64_t> number = is_float ? parse_integer(label) : std::nullopt;
  return number ? std::to_string(*number) : composed(label);
}

// Without letter case, accents, spaces and leading zeros.
std::string CityNames::loose_form(std::string_view label) {
  std::string form = folded(label);
  std::erase(form, ' ');
  if (std::ranges::all_of(form, is_digit)) form.erase(0, form.find_first_not_of('0'));
  return form;
}

CityId CityNames::city_in(const Row& row, std::size_t column) {
  const std::string_view label = row.at(column);
  if (label.empty())
    table_.fail(row.line,
                fmt::format("expected a city in column {}, found an empty cell", column + 1));
  const CityId city = exact_.find_or_add(label, labels_);
  if (index_of(city) < labels_.size()) return city;
  if (labels_.size() == input_limit::cities)
    table_.fail(row.line, fmt::format("the limit is {} cities", input_limit::cities));
  if (const CityId alike = loose_.find_or_add(label, labels_); alike != city) {
    table_.warn(row.line, fmt::format("taking {} as a new city, though it differs from {} only in "
                                      "letter case, accents, spaces or leading zeros",
                                      in_quotes(label), in_quotes(labels_[alike])));
  }
  return labels_.push_back(std::string(label));
}

}  // namespace subtour::table
