#include "io/table/columns.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "io/encoding.h"
#include "io/table/cells.h"
#include "io/table/column_choice.h"

namespace subtour::table {
namespace {

// Most cells decide, so that a damaged one is reported with its line.
void find_content(const std::vector<Row>& rows, std::size_t at, Column& column) {
  std::size_t filled = 0;
  std::size_t angles = 0;
  std::size_t positions = 0;
  std::size_t directions = 0;
  std::size_t plain = 0;
  std::size_t unclear = 0;  // O is east in German, and west in French.
  for (const Row& row : rows) {
    const std::string_view cell = row.at(at);
    if (is_placeholder(cell)) continue;
    ++filled;
    unclear += cell == "O" ? 1 : 0;
    if (is_number(cell)) {
      ++plain;
      continue;
    }
    const std::size_t numbers = numbers_in(cell);
    positions += numbers == 2 ? 1 : 0;
    const std::optional<Angle> angle = numbers == 1 ? angle_in(cell) : direction_in(cell);
    if (!angle || (column.compass != Compass::none && angle->compass != column.compass)) continue;
    ++(numbers == 1 ? angles : directions);
    column.compass = angle->compass;
  }
  if (filled == 0) return;
  if (2 * positions > filled) {
    column.content = Content::positions;
  } else if (2 * angles > filled) {
    column.content = Content::angles;
  } else if (directions > 0 && 2 * (directions + unclear) > filled) {
    column.content = Content::directions;
  } else {
    column.content = plain == 0 || has_text(rows, at) ? Content::text : Content::numbers;
  }
}

}  // namespace

Columns::Columns(const Table& table)
    : columns_(table.layout().width()), empty_columns_(table.layout().empty_columns) {
  const Layout& layout = table.layout();
  for (std::size_t at = 0; at < size(); ++at) {
    Column& column = columns_[at];
    if (layout.header) column.heading = layout.header->at(at);
    column.role = role_of(column.heading);
    find_content(layout.sample, at, column);
  }
  for (const auto& [role, word] : table.options().columns) choose(table, role, word);
}

void Columns::choose(const Table& table, const std::string& role, const std::string& word) {
  const Layout& layout = table.layout();
  const std::vector<std::size_t> found = find_columns(layout.header.value_or(Row{}), word);
  const std::int64_t line = layout.top().line;
  if (found.size() > 1) {
    table.fail(line,
               fmt::format("--columns: the columns {} and {} are both called {}; give a number",
                           found[0] + 1, found[1] + 1, in_quotes(word)));
  }
  if (found.empty() || found[0] >= size()) {
    std::vector<std::size_t> all(size());
    std::iota(all.begin(), all.end(), 0);
    table.fail(line, fmt::format("--columns: there is no column {}; the columns are {}",
                                 in_quotes(word), names(all)));
  }
  const Role meaning = role_named(role).value_or(Role::other);
  const auto is_paired = [](Role one) {
    return one == Role::x || one == Role::y || one == Role::latitude || one == Role::longitude;
  };
  for (const auto& [other, column] : choices_) {
    if (column != found[0] || other == Role::name || meaning == Role::name) continue;
    if (!is_paired(other) || !is_paired(meaning))
      table.fail(line, fmt::format("--columns: the column {} is given two roles", name(column)));
  }
  choices_.emplace_back(meaning, found[0]);
}

std::optional<std::size_t> Columns::chosen(Role role) const {
  for (const auto& [chosen_role, column] : choices_) {
    if (chosen_role == role) return column;
  }
  return std::nullopt;
}

std::vector<std::size_t> Columns::with(Role role) const {
  if (const std::optional<std::size_t> column = chosen(role)) return {*column};
  std::vector<std::size_t> found;
  for (std::size_t at = 0; at < size(); ++at) {
    const auto is_here = [&](const auto& choice) { return choice.second == at; };
    if (columns_[at].role == role && std::ranges::none_of(choices_, is_here)) found.push_back(at);
  }
  return found;
}

std::vector<std::size_t> Columns::with(Content content) const {
  std::vector<std::size_t> found;
  for (std::size_t at = 0; at < size(); ++at) {
    if (columns_[at].content == content) found.push_back(at);
  }
  return found;
}

std::string Columns::name(std::size_t column) const {
  constexpr std::size_t longest = 60;
  if (column < size() && !columns_[column].heading.empty() && !is_number(columns_[column].heading))
    return printable(columns_[column].heading.substr(0, longest));
  for (const std::size_t empty : empty_columns_) column += empty <= column ? 1 : 0;
  return std::to_string(column + 1);
}

std::string Columns::names(const std::vector<std::size_t>& columns) const {
  std::vector<std::string> words;
  words.reserve(columns.size());
  for (const std::size_t column : columns) words.push_back(name(column));
  return in_words(words);
}

std::string Columns::list_ignored(std::vector<std::size_t> used) const {
  std::ranges::sort(used);
  std::vector<std::string> ignored;
  for (std::size_t at = 0; at < size(); ++at) {
    const Column& column = columns_[at];
    if (std::ranges::binary_search(used, at)) continue;
    if (column.heading.empty() && column.content == Content::empty) continue;
    const std::string word = name(at);
    ignored.push_back(is_number(word) ? "column " + word : word);
  }
  return ignored.empty() ? "" : "; ignored: " + in_words(ignored);
}

}  // namespace subtour::table
