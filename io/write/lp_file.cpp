#include "io/write/lp_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>
#include <vector>

#include "io/encoding.h"
#include "io/text.h"

namespace subtour {
namespace {

using Column = LpSolution::Column;

// Rows count from 0: a degree equation for each node, the nested cuts, and the crossing rows.
std::int32_t first_crossing_row(const LpSolution& lp) {
  return count_of(lp.node_cuts) + count_of(lp.cuts);
}
std::int32_t row_count(const LpSolution& lp) {
  return first_crossing_row(lp) + count_of(lp.crossing_rows);
}
bool is_cut(const LpSolution& lp, std::int32_t row) { return row >= count_of(lp.node_cuts); }

std::int32_t right_side(const LpSolution& lp, std::int32_t row) {
  return row < first_crossing_row(lp) ? 2 : lp.crossing_rows[row - first_crossing_row(lp)].demand;
}

std::string row_name(const LpSolution& lp, std::int32_t row) {
  return is_cut(lp, row) ? fmt::format("c{}", row - count_of(lp.node_cuts) + 1)
                         : fmt::format("d{}", row + 1);
}

std::string column_name(const Column& column) {
  return fmt::format("x{}_{}", std::min(column.u, column.v) + 1, std::max(column.u, column.v) + 1);
}

// Calls visit(row, weight) for each degree and nested cut in which the column counts.
template <class Visit>
void for_each_nested_row(const LpSolution& lp, const Column& column, const Visit& visit) {
  visit(column.u, column.u == column.v ? 2 : 1);  // A loop meets its node twice.
  if (column.u != column.v) visit(column.v, 1);
  std::int32_t a = lp.node_cuts[column.u];
  std::int32_t b = lp.node_cuts[column.v];
  while (a != b) {
    std::int32_t& later = a > b ? a : b;  // It cannot be around the other.
    visit(count_of(lp.node_cuts) + later, 1);
    later = lp.cuts[later].parent;
  }
}

// The row and the weight of each entry that a column has in the crossing rows.
using CrossingEntries = std::vector<std::pair<std::int32_t, std::int32_t>>;

std::vector<CrossingEntries> crossing_entries_by_column(const LpSolution& lp) {
  std::vector<CrossingEntries> columns(lp.columns.size());
  for (std::int32_t row = 0; row < count_of(lp.crossing_rows); ++row) {
    for (const auto [column, weight] : lp.crossing_rows[row].entries)
      columns[column].emplace_back(first_crossing_row(lp) + row, weight);
  }
  return columns;
}

// Fields stand where fixed MPS wants them, and always have space between them, as in free MPS.
std::string mps_text(const LpSolution& lp, std::string_view title) {
  std::string text = fmt::format("* {}\nNAME          subtour   FREE\nROWS\n N  cost\n", title);
  const auto out = std::back_inserter(text);
  const auto add_entry = [&](std::string_view owner, std::string_view row, double number) {
    fmt::format_to(out, "    {:<8}  {:<8}  {}\n", owner, row, number);
  };
  // Fixed MPS has eight characters for a name.
  const auto name_of = [&](std::size_t at) {
    return lp.node_cuts.size() < 1000 ? column_name(lp.columns[at]) : fmt::format("e{}", at + 1);
  };
  for (std::int32_t row = 0; row < row_count(lp); ++row)
    fmt::format_to(out, " {}  {}\n", is_cut(lp, row) ? 'G' : 'E', row_name(lp, row));
  text += "COLUMNS\n";
  const std::vector<CrossingEntries> crossing = crossing_entries_by_column(lp);
  for (std::size_t at = 0; at < lp.columns.size(); ++at) {
    const Column& column = lp.columns[at];
    const std::string name = name_of(at);
    add_entry(name, "cost", column.cost);
    const auto add = [&](std::int32_t row, std::int32_t weight) {
      add_entry(name, row_name(lp, row), weight);
    };
    for_each_nested_row(lp, column, add);
    for (const auto& [row, weight] : crossing[at]) add(row, weight);
  }
  text += "RHS\n";
  for (std::int32_t row = 0; row < row_count(lp); ++row)
    add_entry("rhs", row_name(lp, row), right_side(lp, row));
  text += "BOUNDS\n";
  for (std::size_t at = 0; at < lp.columns.size(); ++at)
    fmt::format_to(out, " {} bound     {:<8}  1\n", lp.columns[at].is_fixed ? "FX" : "UP",
                   name_of(at));
  text += "ENDATA\n";
  return text;
}

// Readers limit the length of a line.
void add_term(std::string& text, std::size_t position, double factor, const Column& column) {
  if (position > 0 && position % 5 == 0) text += "\n   ";
  text += factor < 0 ? " - " : " + ";
  if (std::abs(factor) != 1) text += fmt::format("{} ", std::abs(factor));
  text += column_name(column);
}

std::string cplex_text(const LpSolution& lp, std::string_view title) {
  std::string text = fmt::format("\\ {}\nMinimize\n cost:", title);
  std::vector<std::vector<LpSolution::CrossingRow::Entry>> rows(row_count(lp));
  for (std::int32_t at = 0; at < count_of(lp.columns); ++at) {
    add_term(text, at, lp.columns[at].cost, lp.columns[at]);
    for_each_nested_row(lp, lp.columns[at], [&](std::int32_t row, std::int32_t weight) {
      rows[row].push_back({at, weight});
    });
  }
  for (std::int32_t row = 0; row < count_of(lp.crossing_rows); ++row)
    rows[first_crossing_row(lp) + row] = lp.crossing_rows[row].entries;
  text += "\nSubject To\n";
  for (std::int32_t row = 0; row < row_count(lp); ++row) {
    text += fmt::format(" {}:", row_name(lp, row));
    std::size_t position = 0;
    for (const auto [at, weight] : rows[row]) add_term(text, position++, weight, lp.columns[at]);
    text += fmt::format(" {} {}\n", is_cut(lp, row) ? ">=" : "=", right_side(lp, row));
  }
  text += "Bounds\n";
  for (const Column& column : lp.columns)
    text += fmt::format(" {} <= {} <= 1\n", column.is_fixed ? 1 : 0, column_name(column));
  text += "End\n";
  return text;
}

// One short line of ASCII, which is all that some readers allow in a comment.
std::string title_of(std::string_view name) {
  std::string title = "The final LP of " + printable(name).substr(0, 60);
  std::replace_if(
      title.begin(), title.end(), [](unsigned char c) { return c >= 0x80; }, '?');
  return title;
}

}  // namespace

std::optional<LpFormat> lp_format_of(std::string_view path) {
  const std::string upper = upper_case(path);
  if (upper.ends_with(".MPS")) return LpFormat::mps;
  if (upper.ends_with(".LP")) return LpFormat::lp;
  return std::nullopt;
}

std::string lp_file_text(const LpSolution& solution, LpFormat format, std::string_view name) {
  // One city has no nodes, but solvers refuse an empty LP. Its tour is a loop of cost 0.
  const LpSolution loop{.city_count = 1,
                        .node_cuts = {LpSolution::no_cut},
                        .columns = {{.u = 0, .v = 0, .cost = 0, .value = 1, .is_fixed = false}}};
  const LpSolution& lp = solution.node_cuts.empty() ? loop : solution;
  return format == LpFormat::mps ? mps_text(lp, title_of(name)) : cplex_text(lp, title_of(name));
}

}  // namespace subtour
