#include "io/write/lp_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "io/encoding.h"
#include "io/text.h"
#include "io/write/lp_model.h"

namespace subtour {
namespace {

// Fields stand where fixed MPS wants them, and always have space between them, as in free MPS.
std::string mps_text(const LpSolution& lp, std::string_view title) {
  const LpModel model(lp);
  std::string text = fmt::format("* {}\nNAME          subtour   FREE\nROWS\n N  cost\n", title);
  const auto out = std::back_inserter(text);
  const auto add_entry = [&](std::string_view owner, std::string_view row, double number) {
    fmt::format_to(out, "    {:<8}  {:<8}  {}\n", owner, row, number);
  };
  for (std::int32_t row = 0; row < model.row_count(); ++row)
    fmt::format_to(out, " {}  {}\n", model.is_equation(row) ? 'E' : 'G', model.row_name(row));
  text += "COLUMNS\n";
  for (std::int32_t column = 0; column < model.column_count(); ++column) {
    const std::string name = model.column_name(column, /*is_short=*/true);
    if (column < model.edge_count()) add_entry(name, "cost", lp.columns[column].cost);
    for (const auto [row, weight] : model.entries(column))
      add_entry(name, model.row_name(row), weight);
  }
  text += "RHS\n";
  for (std::int32_t row = 0; row < model.row_count(); ++row)
    add_entry("rhs", model.row_name(row), model.right_side(row));
  text += "BOUNDS\n";
  for (std::int32_t edge = 0; edge < model.edge_count(); ++edge)
    fmt::format_to(out, " {} bound     {:<8}  1\n", lp.columns[edge].is_fixed ? "FX" : "UP",
                   model.column_name(edge, /*is_short=*/true));
  text += "ENDATA\n";
  return text;
}

// Readers limit the length of a line.
void add_term(std::string& text, std::size_t position, double factor, std::string_view name) {
  if (position > 0 && position % 5 == 0) text += "\n   ";
  text += factor < 0 ? " - " : " + ";
  if (std::abs(factor) != 1) text += fmt::format("{} ", std::abs(factor));
  text += name;
}

std::string cplex_text(const LpSolution& lp, std::string_view title) {
  const LpModel model(lp);
  std::string text = fmt::format("\\ {}\nMinimize\n cost:", title);
  for (std::int32_t edge = 0; edge < model.edge_count(); ++edge)
    add_term(text, edge, lp.columns[edge].cost, model.column_name(edge));
  using Term = LpSolution::CrossingRow::Entry;
  const Buckets<Term> rows(model.row_count(), [&](const auto& put) {
    for (std::int32_t column = 0; column < model.column_count(); ++column) {
      for (const auto [row, weight] : model.entries(column)) put(row, Term{column, weight});
    }
  });
  text += "\nSubject To\n";
  for (std::int32_t row = 0; row < model.row_count(); ++row) {
    text += fmt::format(" {}:", model.row_name(row));
    std::size_t position = 0;
    for (const auto [column, weight] : rows[row])
      add_term(text, position++, weight, model.column_name(column));
    text += fmt::format(" {} {}\n", model.is_equation(row) ? "=" : ">=", model.right_side(row));
  }
  text += "Bounds\n";
  for (std::int32_t edge = 0; edge < model.edge_count(); ++edge)
    text +=
        fmt::format(" {} <= {} <= 1\n", lp.columns[edge].is_fixed ? 1 : 0, model.column_name(edge));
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
