#include "io/table/read_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/code_page.h"
#include "io/input_error.h"
#include "io/table/cells.h"
#include "io/table/column_choice.h"
#include "io/table/edge_columns.h"
#include "io/table/point_columns.h"
#include "io/table/readers.h"
#include "io/table/unnamed_layout.h"

namespace subtour::table {
namespace {

// What speaks for a reading. It is taken if it has at least `shape`, and more than any other.
enum class Evidence : std::uint8_t {
  none,
  faint,     // Nothing rules it out.
  shape,     // The numbers of rows and columns fit.
  content,   // The cells have a pattern that chance would not give them.
  diagonal,  // The rows make a square with an even diagonal, or a triangle.
  headings,  // The header says so.
  labels,    // The header repeats the labels of the rows, whatever they are.
};

// Whether each row is one cell longer than the last, or each one cell shorter.
bool has_steps(const std::vector<Row>& rows) {
  bool grows = rows.size() > 1;
  bool shrinks = rows.size() > 2;
  for (std::size_t at = 1; at < rows.size(); ++at) {
    grows = grows && rows[at].width() == rows[at - 1].width() + 1;
    shrinks = shrinks && rows[at].width() + 1 == rows[at - 1].width();
  }
  return grows || shrinks;
}

// Whether most rows have two values after their labels, so that the others are likely damaged.
bool has_mostly_pairs(const std::vector<Row>& rows, std::size_t labels) {
  const auto is_pair = [&](const Row& row) { return row.width() == labels + 2; };
  return 2 * std::ranges::count_if(rows, is_pair) > std::ssize(rows);
}

Evidence for_points(const Layout& layout, const Columns& all) {
  if (has_named_axes(all)) return Evidence::headings;
  if (has_evident_axes(all)) return Evidence::content;
  const std::vector<std::size_t> values = find_bare_axes(layout, all);
  const auto is_no_coordinate = [&](std::size_t column) { return names_cost(all[column]); };
  if (std::ranges::any_of(values, is_no_coordinate)) return Evidence::none;
  if (values.size() == 2) {
    // Each city once at the start of an edge, and once at the end, would be a ring of edges.
    return is_numbered(layout) && lists_ring(layout.sample) ? Evidence::faint : Evidence::shape;
  }
  if (values.size() > 2 && has_mostly_pairs(layout.sample, values[0])) return Evidence::shape;
  return values.size() == 3 ? Evidence::faint : Evidence::none;
}

Evidence for_strokes(const Layout& /*layout*/, const Columns& all) {
  // Beside the ends of edges, coordinates only say where the roads run.
  const bool has_other_use = has_named_axes(all) || (all.has(Role::from) && all.has(Role::to));
  if (find_stroke_axes(all).empty()) return Evidence::none;
  return has_other_use ? Evidence::content : Evidence::headings;
}

Evidence for_matrix(const Layout& layout, const Columns& all) {
  const std::vector<Row>& rows = layout.sample;
  if (layout.graph_size || (layout.named && names_columns(*layout.header))) return Evidence::none;
  const std::size_t labels = count_label_columns(layout);
  for (std::size_t column = 0; layout.header && column < labels; ++column) {
    if (labels_match(*layout.header, rows, column) &&
        (!layout.sample_is_all || rows.size() + labels + 1 >= layout.header->width()))
      return Evidence::labels;
  }
  const std::size_t values = all.size() - std::min(labels, all.size());
  const bool is_square = rows.size() == values && has_even_diagonal(rows, labels);
  if (values == 2)
    return is_square && number_in(rows[0].at(labels), '.') == 0.0 ? Evidence::shape
                                                                  : Evidence::none;
  if (is_square) return values == 1 ? Evidence::shape : Evidence::diagonal;
  if (has_steps(rows)) return Evidence::diagonal;
  const bool is_nearly_square = values > 3 && rows.size() <= values + 1 &&
                                (!layout.sample_is_all || rows.size() + 1 >= values);
  // A count down the side of numbers with no diagonal shows a list.
  if (labels == 0 && rows.size() != values && counts_down(rows, 0) &&
      (layout.sample_is_all || !has_even_diagonal(rows, 0)))
    return Evidence::none;
  if (is_nearly_square && !has_mostly_pairs(rows, labels)) return Evidence::shape;
  return values == rows.size() ? Evidence::faint : Evidence::none;
}

Evidence for_edges(const Layout& layout, const Columns& all) {
  if (layout.graph_size) return Evidence::headings;
  const std::optional<Ends> ends = find_ends(layout, all);
  const bool may_have_costs = ends && has_room_for_cost(layout, all, *ends);
  if (all.has(Role::from) && all.has(Role::to)) {
    // Points may have a start and an end too, of their opening hours.
    return may_have_costs || !has_named_axes(all) ? Evidence::headings : Evidence::faint;
  }
  if (!ends) return all.size() == 3 ? Evidence::faint : Evidence::none;
  if (!may_have_costs && has_evident_axes(all)) return Evidence::faint;
  const bool are_names = all[ends->from].content != Content::numbers ||
                         all[ends->from].role == Role::id || all[ends->from].role == Role::name;
  return are_names || ends->are_twins || names_cost(all) || lists_all_pairs(layout.sample, *ends)
             ? Evidence::content
             : Evidence::faint;
}

struct Reading {
  Format format;
  std::string_view words;
  Evidence (*weigh)(const Layout&, const Columns&);
  LoadedInstance (*read)(Table&, const Columns&);
};

constexpr std::array<Reading, 4> readings = {{
    {Format::points, "points (--format points)", for_points, read_points},
    {Format::points, "strokes", for_strokes, read_strokes},
    {Format::matrix, "a matrix (--format matrix)", for_matrix, read_matrix},
    {Format::edges, "edges (--format edges)", for_edges, read_edges},
}};

[[noreturn]] void fail_to_choose(const Table& table, const Columns& all,
                                 const std::vector<std::string>& candidates) {
  const Layout& layout = table.layout();
  std::string cause = fmt::format("cannot tell what this table of {} columns holds", all.size());
  if (const std::vector<std::size_t> numbers = all.with(Content::numbers); !numbers.empty())
    cause += fmt::format(", with numbers in {}", all.names(numbers));
  cause += candidates.size() > 1
               ? fmt::format("; it may be {}. Choose one", in_words(candidates, "or"))
               : "; choose --format points, --format matrix or --format edges";
  table.fail(
      layout.top().line,
      cause + ", or name the columns, as in --columns x=2,y=3 or --columns from=1,to=2,cost=3");
}

const Reading& choose_reading(const Table& table, const Columns& all) {
  const ReadOptions& options = table.options();
  const std::optional<Format> implied = format_of(options.columns);
  if (implied && options.format.value_or(*implied) != *implied)
    table.fail(table.layout().sample[0].line,
               "the roles in --columns do not go with this --format");
  const std::optional<Format> format = options.format ? options.format : implied;
  const Reading* best = nullptr;
  Evidence most = Evidence::none;
  std::vector<std::string> rivals;
  for (const Reading& reading : readings) {
    if (format.value_or(reading.format) != reading.format) continue;
    const Evidence evidence = reading.weigh(table.layout(), all);
    if (best == nullptr || evidence > most) {
      best = &reading;
      most = evidence;
      rivals.clear();
    }
    if (evidence == most && most > Evidence::none) rivals.emplace_back(reading.words);
  }
  if (!format && (most < Evidence::shape || rivals.size() > 1)) fail_to_choose(table, all, rivals);
  return *best;
}

}  // namespace

LoadedInstance read_table(Tokenizer& text, Origin origin, const ReadOptions& options) {
  Table table(text, origin, options);
  if (options.reader) {
    options.reader(table);
    return {.warnings = table.warnings()};
  }
  const Columns all(table);
  const Reading& reading = choose_reading(table, all);
  if (options.metric && reading.format != Format::points)
    throw InputError(text.file(), "--metric needs coordinates, but this table lists costs");
  LoadedInstance loaded = reading.read(table, all);
  loaded.warnings = table.warnings();
  if (const auto code_page = recode_labels(loaded.instance.labels)) {
    loaded.warnings.push_back(
        fmt::format("{}: the labels are not UTF-8, and are read as {}; if they look wrong, save "
                    "the file as UTF-8",
                    text.file(), *code_page));
  }
  return loaded;
}

}  // namespace subtour::table
