#include "io/graph/read_graph.h"

#include <algorithm>

#include "io/formats/archive.h"
#include "io/formats/json.h"
#include "io/formats/map_xml.h"
#include "io/graph/named_tables.h"
#include "io/graph/numbered_formats.h"
#include "io/input_error.h"
#include "io/read_instance.h"
#include "io/tsplib/parse.h"

namespace subtour {
namespace {

GraphFormat format_by_content(Tokenizer& text) {
  const std::string_view head = text.peek_ahead();
  refuse_other_formats(text.file(), head);
  if (looks_like_dimacs(head)) return GraphFormat::dimacs;
  if (formats::looks_like_archive(head) || formats::looks_like_json(head) ||
      formats::looks_like_xml(head) || tsplib::looks_like_tsplib(head) ||
      head.starts_with("%%MatrixMarket")) {
    throw InputError(text.file(), "expected a graph as DIMACS, PACE or METIS, or edges as CSV");
  }
  std::string_view name = text.file();
  if (name.ends_with(".gz")) name.remove_suffix(3);
  const bool is_metis = looks_like_metis(head) || name.ends_with(".metis");
  return is_metis ? GraphFormat::metis : GraphFormat::edges;
}

}  // namespace

ListedGraph read_graph(Tokenizer& text, std::optional<GraphFormat> format,
                       const ColumnChoices& columns) {
  if (!format) format = columns.empty() ? format_by_content(text) : GraphFormat::edges;
  if (format == GraphFormat::edges) return read_edge_table(text, columns);
  if (!columns.empty()) throw OptionError("--columns needs a table of edges");
  return format == GraphFormat::dimacs ? read_dimacs(text) : read_metis(text);
}

}  // namespace subtour
