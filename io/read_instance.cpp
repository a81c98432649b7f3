#include "io/read_instance.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/code_page.h"
#include "io/coordinate_warnings.h"
#include "io/encoding.h"
#include "io/input_error.h"
#include "io/table/readers.h"
#include "io/tokenizer.h"
#include "io/tsplib/assemble.h"
#include "io/tsplib/parse.h"

namespace subtour {
namespace {

// "data/six.tsp.gz" gives "six".
std::string name_from_path(std::string_view path) {
  path.remove_prefix(path.rfind('/') + 1);
  if (path.ends_with(".gz")) path.remove_suffix(3);
  return printable(path.substr(0, path.rfind('.')));
}

LoadedInstance read_tsplib(Tokenizer& text, const ReadOptions& options) {
  tsplib::Document document = tsplib::parse(text);
  std::vector<std::string> warnings = std::move(document.warnings);
  return {.instance = tsplib::assemble(std::move(document), options),
          .warnings = std::move(warnings)};
}

LoadedInstance read_table(Tokenizer& text, const ReadOptions& options) {
  table::Table table(text, options.format);
  const Format format = options.format ? *options.format : table::detect_format(table);
  if (options.metric && format != Format::points)
    throw InputError(text.file(), "--metric needs coordinates, but this table lists costs");
  LoadedInstance loaded;
  if (format == Format::points) {
    loaded.instance = table::read_points(table, options.metric);
  } else if (format == Format::matrix) {
    loaded.instance = table::read_matrix(table);
  } else {
    loaded.instance = table::read_edges(table, options.directed);
  }
  loaded.warnings = table.warnings();
  if (const auto code_page = recode_labels(loaded.instance.labels)) {
    loaded.warnings.push_back(
        fmt::format("{}: the labels are not UTF-8, and are read as {}; if they look wrong, save "
                    "the file as UTF-8",
                    text.file(), *code_page));
  }
  return loaded;
}

void refuse_spreadsheet(Tokenizer& text) {
  const std::string_view head = text.peek_ahead();
  if (head.starts_with("PK\x03\x04") || head.starts_with("\xD0\xCF\x11\xE0")) {
    text.fail("this is a workbook or an archive, not text; save the table as CSV");
  }
}

void check_options(const std::string& file, const Instance& instance, const ReadOptions& options) {
  const Metric metric = instance.metric;
  const bool is_planar = is_spherical(metric) || metric == Metric::ceiling || metric == Metric::att;
  if (options.metric && is_planar && instance.dimensions == 3) {
    throw InputError(file, fmt::format("--metric {} takes two coordinates a city, found three",
                                       metric_name(metric, 2)));
  }
  if (options.directed.value_or(true) || !instance.directed) return;
  for (const CityId u :
       IdRange<CityId>(instance.metric == Metric::matrix ? instance.city_count : 0)) {
    for (const CityId v : IdRange<CityId>(index_of(u))) {
      if (cost_of(instance, u, v) == cost_of(instance, v, u)) continue;
      throw InputError(file, fmt::format("--undirected was given, but the cost from city {} to "
                                         "city {} is {} and the way back is {}",
                                         index_of(v) + 1, index_of(u) + 1, cost_of(instance, v, u),
                                         cost_of(instance, u, v)));
    }
  }
  throw InputError(file, "--undirected was given, but the costs are not symmetric");
}

}  // namespace

LoadedInstance read_instance(const std::string& path, const ReadOptions& options) {
  return read_instance(file_source(path), options);
}

LoadedInstance read_instance(std::unique_ptr<ByteSource> source, const ReadOptions& options) {
  Tokenizer text(std::move(source));
  refuse_spreadsheet(text);
  const std::string_view head = text.peek_ahead();
  const bool is_blank_head = std::all_of(head.begin(), head.end(), is_space);
  const bool is_tsplib =
      options.format ? options.format == Format::tsplib : tsplib::looks_like_tsplib(head);
  if ((is_blank_head || is_tsplib) && !text.find_token()) text.fail("the file is empty");
  LoadedInstance loaded = is_tsplib ? read_tsplib(text, options) : read_table(text, options);
  Instance& instance = loaded.instance;
  if (instance.city_count == 0) text.fail("the file has no cities");
  check_options(text.file(), instance, options);
  if (instance.name.empty()) instance.name = name_from_path(text.file());
  if (const auto warning = find_coordinate_warning(instance)) {
    loaded.warnings.push_back(text.file() + ": " + *warning);
  }
  return loaded;
}

std::optional<Metric> metric_named(std::string_view name) {
  const std::string wanted = upper_case(name);
  for (const Metric metric :
       {Metric::euclidean, Metric::manhattan, Metric::maximum, Metric::haversine,
        Metric::rounded_euclidean, Metric::rounded_manhattan, Metric::rounded_maximum,
        Metric::ceiling, Metric::att, Metric::geo, Metric::geom}) {
    for (const int dimensions : {2, 3}) {
      if (upper_case(metric_name(metric, dimensions)) == wanted) return metric;
    }
  }
  return std::nullopt;
}

}  // namespace subtour
