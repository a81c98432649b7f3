#include "io/read_instance.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/coordinate_warnings.h"
#include "io/cost_warnings.h"
#include "io/encoding.h"
#include "io/formats/archive.h"
#include "io/formats/json.h"
#include "io/formats/map_xml.h"
#include "io/formats/workbook.h"
#include "io/input_error.h"
#include "io/table/column_choice.h"
#include "io/table/read_table.h"
#include "io/tokenizer.h"
#include "io/tsplib/assemble.h"
#include "io/tsplib/parse.h"

namespace subtour {
namespace {

LoadedInstance read_content(Tokenizer& text, const ReadOptions& options) {
  const std::string_view head = text.peek_ahead();
  refuse_other_formats(text.file(), head);
  if (formats::looks_like_archive(head)) {
    const formats::Archive archive(text);
    if (const auto map = archive.find_ending(".kml"); map && !options.sheet) {
      Tokenizer content(archive.open(*map));
      return formats::read_map_xml(content, options);
    }
    return formats::read_workbook(archive, options);
  }
  if (options.sheet) throw InputError(text.file(), "--sheet needs a workbook, and this is none");
  if (options.format != Format::tsplib) {
    if (formats::looks_like_json(head)) return formats::read_json(text, options);
    if (formats::looks_like_xml(head)) return formats::read_map_xml(text, options);
  }
  const bool is_blank_head = std::all_of(head.begin(), head.end(), is_space);
  const bool is_tsplib =
      options.format ? options.format == Format::tsplib : tsplib::looks_like_tsplib(head);
  if ((is_blank_head || is_tsplib) && !text.find_token()) text.fail("the file is empty");
  if (!is_tsplib) return table::read_table(text, table::Origin::text, options);
  if (!options.columns.empty())
    throw InputError(text.file(), "--columns needs a table, but this is a TSPLIB file");
  return tsplib::assemble(tsplib::parse(text, options), options);
}

void check_options(const std::string& file, const Instance& instance, const ReadOptions& options) {
  const Metric metric = instance.metric;
  const bool is_planar = is_spherical(metric) || metric == Metric::ceiling || metric == Metric::att;
  if (options.metric && is_planar && instance.dimensions == 3) {
    throw InputError(file, fmt::format("--metric {} takes two coordinates a city, found three",
                                       metric_name(metric, 2)));
  }
  if (options.missing && has_coordinates(metric))
    throw InputError(file, "--missing needs listed costs, but this file has coordinates");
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

std::string name_from_path(std::string_view path) {
  path.remove_prefix(path.rfind('/') + 1);
  if (path.ends_with(".gz")) path.remove_suffix(3);
  return printable(path.substr(0, path.rfind('.')));
}

void refuse_other_formats(const std::string& file, std::string_view head) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> formats = {{
      {"\xD0\xCF\x11\xE0",
       "an old or encrypted workbook; save it as xlsx with no password, or as CSV"},
      {"BZh91AY", "compressed with bzip2; unpack it, or use gzip"},
      {"\xFD\x37zXZ", "compressed with xz; unpack it, or use gzip"},
      {"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it, or use gzip"},
      {"PAR1\x15", "a Parquet file; save the table as CSV"},
      {"\x93NUMPY", "a NumPy array; write it with savetxt"},
  }};
  for (const auto& [start, words] : formats) {
    if (head.starts_with(start)) throw InputError(file, fmt::format("this is {}", words));
  }
}

LoadedInstance read_instance(const std::string& path, const ReadOptions& options) {
  return read_instance(file_source(path), options);
}

LoadedInstance read_instance(std::unique_ptr<ByteSource> source, const ReadOptions& options) {
  table::check_column_choices(options.columns);
  Tokenizer text(std::move(source));
  LoadedInstance loaded = read_content(text, options);
  Instance& instance = loaded.instance;
  if (instance.city_count == 0) text.fail("the file has no cities");
  if (!options.directed.value_or(true)) mirror_filled_triangle(instance);
  check_options(text.file(), instance, options);
  if (instance.name.empty()) instance.name = name_from_path(text.file());
  const bool doubt_zeros = !loaded.reading.empty() && !options.missing;
  for (const auto& warning :
       {find_coordinate_warning(instance), find_cost_warning(instance, doubt_zeros)}) {
    if (warning) loaded.warnings.push_back(text.file() + ": " + *warning);
  }
  return loaded;
}

std::vector<std::string> read_other_table(std::unique_ptr<ByteSource> source,
                                          const std::function<void(table::Table&)>& reader) {
  Tokenizer text(std::move(source));
  return read_content(text, {.format = Format::edges, .reader = reader}).warnings;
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
