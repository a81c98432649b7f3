#include "io/table/extra_columns.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/table/cells.h"
#include "io/table/column_choice.h"

namespace subtour::table {

void ask_for_extras(ReadOptions& options, std::vector<ExtraColumn> extras) {
  options.extras = std::move(extras);
  for (ExtraColumn& extra : options.extras) {
    const auto chosen = std::ranges::find_if(options.columns, [&](const auto& choice) {
      return upper_case(choice.first) == upper_case(extra.role);
    });
    if (chosen == options.columns.end()) continue;
    extra.column = chosen->second;
    options.columns.erase(chosen);
  }
}

ExtraColumns::ExtraColumns(Table& table, const Columns& all)
    : table_(table), values_(table.options().extras.size()) {
  for (const ExtraColumn& extra : table.options().extras) {
    std::vector<std::size_t> found =
        find_columns(table.layout().header.value_or(Row{}), extra.column.value_or(extra.role));
    const auto is_known = [&](const std::string& word) { return is_one_of(word, extra.words); };
    for (std::size_t at = 0; at < all.size() && !extra.column && !extra.words.empty(); ++at) {
      if (all[at].content == Content::numbers && all[at].role != Role::reverse_cost &&
          std::ranges::any_of(words_of(all[at].heading), is_known))
        found.push_back(at);
    }
    const bool is_there = !found.empty() && found[0] < all.size();
    if (!is_there && extra.column)
      table.fail(table.layout().top().line,
                 "--columns: there is no column " + in_quotes(*extra.column));
    columns_.push_back(is_there ? std::optional(found[0]) : std::nullopt);
  }
}

std::vector<std::size_t> ExtraColumns::columns() const {
  std::vector<std::size_t> present;
  for (const std::optional<std::size_t>& column : columns_) {
    if (column) present.push_back(*column);
  }
  return present;
}

void ExtraColumns::read(const Row& row) {
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    std::optional<double>& value = values_[at].emplace_back();
    if (!columns_[at] || is_placeholder(row.at(*columns_[at]))) continue;
    const std::string_view cell = row.at(*columns_[at]);
    const ExtraColumn& extra = table_.options().extras[at];
    if (is_number(cell)) value = table_.coordinate(row, *columns_[at]);
    if (!value || !extra.is_valid(*value))
      table_.fail(row.line, fmt::format("expected {}, found {}", extra.expected, in_quotes(cell)));
  }
}

}  // namespace subtour::table
