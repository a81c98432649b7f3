#include "io/graph/named_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "io/code_page.h"
#include "io/input_error.h"
#include "io/limits.h"
#include "io/table/cells.h"
#include "io/table/city_names.h"
#include "io/table/column_choice.h"
#include "io/table/header.h"
#include "io/table/plain_rows.h"

namespace subtour {
namespace {

using table::PlainRows;
using table::Role;
using table::Row;

class VertexNames {
 public:
  explicit VertexNames(ListedGraph& graph) : graph_(graph) {
    for (int v = 0; v < std::ssize(graph.names); ++v)
      numbers_.emplace(table::CityNames::exact_form(graph.names[v]), v);
  }

  // A new name makes a new vertex.
  int vertex_in(const PlainRows& rows, const Row& row, std::size_t column) {
    const std::string_view name = rows.text(row, column, "the name of a vertex");
    const auto [known, is_new] =
        numbers_.emplace(table::CityNames::exact_form(name), graph_.vertex_count);
    if (!is_new) return known->second;
    if (graph_.vertex_count == input_limit::cities)
      rows.fail(row, fmt::format("the limit is {} vertices", input_limit::cities));
    graph_.names.emplace_back(name);
    return graph_.vertex_count++;
  }

 private:
  ListedGraph& graph_;
  std::unordered_map<std::string, int> numbers_;
};

struct EndColumns {
  std::array<std::size_t, 2> columns = {0, 1};
  bool has_header = false;
};

std::optional<std::size_t> column_with(const Row& header, Role role) {
  for (std::size_t at = 0; at < header.width(); ++at) {
    if (table::role_of(header.at(at)) == role) return at;
  }
  return std::nullopt;
}

bool is_named_again(const std::vector<Row>& head, std::size_t column) {
  return std::any_of(head.begin() + 1, head.end(), [&](const Row& row) {
    return std::ranges::count(row.cells, head[0].at(column)) > 0;
  });
}

// Words above numbers.
bool stands_out(const std::vector<Row>& head, std::size_t column) {
  return head.size() > 1 && !table::is_number(head[0].at(column)) &&
         std::all_of(head.begin() + 1, head.end(),
                     [&](const Row& row) { return table::is_number(row.at(column)); });
}

EndColumns find_end_columns(const PlainRows& rows, const ColumnChoices& choices) {
  const std::vector<Row>& head = rows.head();
  const auto from = column_with(head[0], Role::from);
  const auto to = column_with(head[0], Role::to);
  EndColumns ends;
  // Vertices may well be called u and v.
  if (from && to &&
      (head[0].at(*from).size() > 1 ||
       (!is_named_again(head, *from) && !is_named_again(head, *to))))
    ends = {{*from, *to}, true};
  for (const auto& [role, word] : choices) {
    const std::optional<Role> meaning = table::role_named(role);
    if (meaning != Role::from && meaning != Role::to)
      throw OptionError("--columns: a graph has only the roles from and to");
    const std::optional<std::size_t> column = rows.find_column(word);
    if (!column) rows.fail(head[0], "--columns: there is no column " + in_quotes(word));
    ends.columns[meaning == Role::to ? 1 : 0] = *column;
    ends.has_header = ends.has_header || table::is_heading(word);
  }
  const auto [first, second] = ends.columns;
  if (first == second) rows.fail(head[0], "--columns: from and to are the same column");
  ends.has_header = ends.has_header || (stands_out(head, first) && stands_out(head, second));
  for (std::size_t at = 0; at < head[0].width(); ++at)
    ends.has_header = ends.has_header || (at != first && at != second && stands_out(head, at));
  return ends;
}

// Such as "person_a" and "person_b", of which the other rows know nothing.
bool may_be_header(const std::vector<Row>& head, const EndColumns& ends) {
  const auto [first, second] = ends.columns;
  const auto is_letter_name = [&, first = first](const Row& row) {
    return row.at(first).size() == 1;
  };
  return head.size() > 1 && !table::is_number(head[0].at(first)) &&
         !std::ranges::all_of(head, is_letter_name) && !is_named_again(head, first) &&
         !is_named_again(head, second);
}

std::optional<std::size_t> column_among(const PlainRows& rows,
                                        std::initializer_list<const char*> headings) {
  for (const char* heading : headings) {
    if (const std::optional<std::size_t> column = rows.find_column(heading)) return column;
  }
  return std::nullopt;
}

struct WeightColumns {
  std::size_t name;
  std::size_t weight;
  bool has_header;
};

WeightColumns find_weight_columns(const PlainRows& rows, const ListedGraph& graph) {
  const Row& top = rows.head()[0];
  const auto weight = column_among(rows, {"weight", "weights", "value"});
  const auto name = column_among(rows, {"name", "vertex", "node", "id"});
  if (top.width() > 2 && !(name && weight))
    rows.fail(top, "cannot tell which columns to take; give two the headings 'name' and 'weight'");
  const bool is_vertex = std::ranges::count(graph.names, top.at(0)) > 0;
  const bool has_header =
      std::ranges::none_of(top.cells, table::is_number) && (weight || !is_vertex);
  if (!has_header) return {0, 1, false};
  return {name.value_or(weight == 0U ? 1 : 0), weight.value_or(name == 1U ? 0 : 1), true};
}

void check_width(const PlainRows& rows, const Row& row) {
  const Row& top = rows.head()[0];
  if (row.width() > top.width() && !top.ends_empty)
    rows.fail(row, fmt::format("expected {} cells, found {}", top.width(), row.width()));
}

void recode_names(const std::string& file, ListedGraph& graph) {
  IdVector<CityId, std::string> names;
  for (std::string& name : graph.names) names.push_back(std::move(name));
  if (const auto code_page = recode_labels(names)) {
    graph.warnings.push_back(
        fmt::format("{}: the names are not UTF-8, and are read as {}", file, *code_page));
  }
  std::move(names.begin(), names.end(), graph.names.begin());
}

}  // namespace

ListedGraph read_edge_table(Tokenizer& text, const ColumnChoices& columns) {
  PlainRows rows(text);
  if (rows.head().empty()) text.fail("the file has no edges");
  const EndColumns ends = find_end_columns(rows, columns);
  const auto [from, to] = ends.columns;
  const Row& top = rows.head()[0];
  ListedGraph graph{.reading =
                        fmt::format("edges between the columns {} and {}", from + 1, to + 1)};
  if (ends.has_header) {
    graph.reading = fmt::format("edges between the columns {} and {}", top.at(from), top.at(to));
  } else if (columns.empty() &&
             (top.width() > 3 || (top.width() == 3 && !table::is_number(top.at(2))))) {
    rows.fail(top,
              "cannot tell which columns are the ends of the edges; name them, as in --columns "
              "from=1,to=2");
  } else if (columns.empty() && may_be_header(rows.head(), ends)) {
    graph.warnings.push_back(
        fmt::format("{}:{}: taking the first row as an edge; if it is a header, name its columns "
                    "with --columns",
                    text.file(), top.line));
  }
  if (!ends.has_header && top.width() == 3)
    graph.reading += fmt::format("; ignored: {}", 4 - from - to);
  VertexNames names(graph);
  Row row;
  if (ends.has_header) rows.next(row);
  while (rows.next(row)) {
    check_width(rows, row);
    if (std::ssize(graph.edges) == input_limit::listed_edges)
      rows.fail(row, fmt::format("the limit is {} edges", input_limit::listed_edges));
    const int tail = names.vertex_in(rows, row, from);
    graph.edges.emplace_back(tail, names.vertex_in(rows, row, to));
  }
  if (!ends.has_header && top.width() == 2 && parse_integer(top.at(0)) >= graph.vertex_count - 2 &&
      parse_integer(top.at(1)) == std::ssize(graph.edges) - 1) {
    graph.warnings.push_back(fmt::format(
        "{}:{}: taking the first row as an edge; if it counts the vertices and edges, remove it",
        text.file(), top.line));
  }
  if (rows.warning()) graph.warnings.push_back(*rows.warning());
  recode_names(text.file(), graph);
  return graph;
}

void read_weight_table(Tokenizer& text, ListedGraph& graph) {
  PlainRows rows(text);
  if (rows.head().empty()) text.fail("the file has no weights");
  const auto [name_column, weight_column, has_header] = find_weight_columns(rows, graph);
  const int known_count = graph.vertex_count;
  const bool has_names = std::ssize(graph.names) == graph.vertex_count;
  VertexNames names(graph);
  std::vector<std::int64_t> lines;  // Where each weight was given.
  Row row;
  if (has_header) rows.next(row);
  while (rows.next(row)) {
    check_width(rows, row);
    const int v =
        has_names
            ? names.vertex_in(rows, row, name_column)
            : static_cast<int>(rows.whole(row, name_column, 1, graph.vertex_count, "a vertex")) - 1;
    const std::int64_t weight =
        rows.whole(row, weight_column, 0, input_limit::total_weight, "a whole weight");
    graph.weights.resize(graph.vertex_count, 1);
    lines.resize(graph.vertex_count, 0);
    if (lines[v] > 0 && graph.weights[v] != weight) {
      rows.fail(row,
                fmt::format("{} has the weight {} here, but {} on line {}",
                            in_quotes(row.at(name_column)), weight, graph.weights[v], lines[v]));
    }
    graph.weights[v] = weight;
    lines[v] = row.line;
  }
  if (lines.empty()) text.fail("the file has no weights");
  if (graph.vertex_count > known_count && known_count > 0) {
    graph.warnings.push_back(fmt::format(
        "{}: {} of its names, such as {}, are in no edge, and count as lone vertices", text.file(),
        graph.vertex_count - known_count, in_quotes(graph.names[known_count])));
  }
  if (rows.warning()) graph.warnings.push_back(*rows.warning());
  recode_names(text.file(), graph);
}

}  // namespace subtour
