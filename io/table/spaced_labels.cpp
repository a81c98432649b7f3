#include "io/table/spaced_labels.h"

#include <algorithm>
#include <span>

#include "io/table/cells.h"
#include "io/table/unnamed_layout.h"

namespace subtour::table {
namespace {

LabelMargins margins_of(const Row& row) {
  const auto numbers_from = [](auto first, auto last) {
    return static_cast<std::size_t>(std::find_if_not(first, last, is_number) - first);
  };
  return {.before = numbers_from(row.cells.begin(), row.cells.end()),
          .after = numbers_from(row.cells.rbegin(), row.cells.rend())};
}

// The longest run of rows that have two numbers or more.
std::span<const Row> longest_run_of_data(const std::vector<Row>& rows) {
  std::span<const Row> longest;
  for (std::size_t first = 0, at = 0; at < rows.size(); ++at) {
    if (rows[at].marked || count_numbers(rows[at]) < 2) first = at + 1;
    if (at + 1 - first > longest.size()) longest = std::span(rows).subspan(first, at + 1 - first);
  }
  return longest;
}

}  // namespace

std::optional<LabelMargins> find_label_margins(const std::vector<Row>& rows) {
  const auto differ = [](const Row& a, const Row& b) { return a.width() != b.width(); };
  if (std::ranges::adjacent_find(rows, differ) == rows.end()) return std::nullopt;
  const std::span<const Row> data = longest_run_of_data(rows);
  if (std::ranges::adjacent_find(data, differ) == data.end()) return std::nullopt;
  LabelMargins least = margins_of(data[0]);
  for (const Row& row : data) {
    const LabelMargins own = margins_of(row);
    if (own.before == row.width() || row.quoted) return std::nullopt;
    least = {std::min(least.before, own.before), std::min(least.after, own.after)};
  }
  // Some labels may start or end with a number, as "Gate 7" does.
  const auto fits = [&](const Row& row) { return margins_of(row) == least; };
  const auto has_words = [](const Row& row) {
    return std::ranges::count_if(row.cells, [](const std::string& cell) {
             return !is_number(cell) && !is_placeholder(cell);
           }) > 1;
  };
  const bool is_likely = std::max(least.before, least.after) >= 2 &&
                         2 * std::ranges::count_if(data, fits) > std::ssize(data) &&
                         std::ranges::any_of(data, has_words);
  return is_likely ? std::optional(least) : std::nullopt;
}

void join_label(Row& row, LabelMargins margins) {
  if (row.marked || row.width() < margins.before + margins.after + 2) return;
  const LabelMargins own = margins_of(row);
  if (own.before < margins.before || own.after < margins.after || own.before == row.width()) return;
  const auto label = row.cells.begin() + static_cast<std::ptrdiff_t>(margins.before);
  const auto end = row.cells.end() - static_cast<std::ptrdiff_t>(margins.after);
  for (auto word = label + 1; word != end; ++word) label->append(" ").append(*word);
  row.cells.erase(label + 1, end);
  row.joined = margins.before;
}

}  // namespace subtour::table
