#include "io/table/column_order.h"

#include <fmt/format.h>

#include <utility>

#include "io/table/cells.h"

namespace subtour::table {
namespace {

// Also folds the case of Latin-1 letters in UTF-8, and drops the X that R puts before a number.
std::string loose_key(std::string_view label) {
  std::string key = key_of(label);
  for (std::size_t at = key.find("\u00A0"); at != std::string::npos; at = key.find("\u00A0", at))
    key.erase(at, 2);
  for (std::size_t at = 1; at < key.size(); ++at) {
    if (key[at - 1] == '\xC3') key[at] = static_cast<char>(key[at] & ~0x20);
  }
  return key.size() > 1 && key[0] == 'X' && is_digit(key[1]) ? key.substr(1) : key;
}

}  // namespace

ColumnOrder::ColumnOrder(std::vector<std::string> names)
    : names_(std::move(names)), taken_(names_.size()) {
  for (std::size_t column = 0; column < names_.size(); ++column) {
    by_name_.emplace(names_[column], column);
    by_key_.emplace(loose_key(names_[column]), column);
  }
}

std::optional<std::size_t> ColumnOrder::find(std::string_view label) const {
  if (names_[columns_.size()] == label) return columns_.size();
  if (const auto exact = by_name_.find(std::string(label)); exact != by_name_.end())
    return exact->second;
  const std::string key = loose_key(label);
  if (by_key_.count(key) != 1) return std::nullopt;
  return by_key_.find(key)->second;
}

std::size_t ColumnOrder::add_row(Table& table, std::int64_t line, std::string_view label) {
  const std::size_t row = columns_.size();
  if (names_.empty()) return columns_.emplace_back(row);
  const std::optional<std::size_t> found = find(label);
  if (row == 0 && !found) {
    by_position_ = true;
    if (!is_number(label) && !is_number(names_[0]))
      table.warn(
          line,
          "the rows and the columns have different labels, and are taken to be in the same order");
  }
  if (found && by_position_)
    table.fail(line, fmt::format("a column is labelled {}, but none has the label of the first row",
                                 in_quotes(label)));
  if (!found && !by_position_)
    table.fail(line, fmt::format("no column is labelled {}", in_quotes(label)));
  const std::size_t column = found.value_or(row);
  in_order_ = in_order_ && column == row;
  if (taken_[column] || (!in_order_ && by_name_.size() < names_.size())) {
    table.fail(line, fmt::format("cannot tell which column belongs to {}, as a label is used twice",
                                 in_quotes(label)));
  }
  taken_[column] = true;
  return columns_.emplace_back(column);
}

}  // namespace subtour::table
