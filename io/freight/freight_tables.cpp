#include "io/freight/freight_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>
#include <utility>

#include "io/code_page.h"
#include "io/input_error.h"
#include "io/limits.h"
#include "io/read_instance.h"
#include "io/table/cells.h"
#include "io/table/extra_columns.h"
#include "io/table/header.h"

namespace subtour {
namespace {

using table::Row;
using table::Table;

enum class Holds : std::uint8_t { city, count, number };

struct Field {
  std::string_view name;
  Holds holds;
  std::vector<std::string> headings;  // In upper case, and the likeliest first.
};

struct Record {
  std::int64_t line;
  std::vector<CityId> cities;
  std::vector<double> numbers;
};

constexpr std::size_t no_column = -1;

// The first that is not taken, and whose heading is one of the field's or else has it as a word.
std::size_t column_of(const Field& field, const Row& header, bool as_word,
                      const std::vector<std::size_t>& taken) {
  for (const std::string& heading : field.headings) {
    for (std::size_t at = 0; at < header.width(); ++at) {
      const bool fits = as_word ? std::ranges::count(table::words_of(header.at(at)), heading) > 0
                                : table::key_of(header.at(at)) == heading;
      if (fits && std::ranges::count(taken, at) == 0) return at;
    }
  }
  return no_column;
}

// By their headings, or else in the order of the fields.
std::vector<std::size_t> find_fields(Table& table, const Row& header,
                                     std::span<const Field> fields) {
  std::vector<std::size_t> columns;
  columns.reserve(fields.size());
  for (const Field& field : fields) columns.push_back(column_of(field, header, false, columns));
  for (std::size_t at = 0; at < fields.size(); ++at) {
    if (columns[at] != no_column) continue;
    const std::size_t alike = column_of(fields[at], header, true, columns);
    const bool lacks_place = at >= header.width() || std::ranges::count(columns, at) > 0;
    columns[at] = alike == no_column ? at : alike;
    if (header.width() == 0) continue;
    if (alike == no_column && lacks_place)
      table.fail(header.line, fmt::format("expected a column '{}'", fields[at].name));
    table.warn(header.line, fmt::format("taking the column {} as '{}'",
                                        in_quotes(header.at(columns[at])), fields[at].name));
  }
  return columns;
}

double number_of(Table& table, const Row& row, std::size_t column, const Field& field) {
  const bool is_count = field.holds == Holds::count;
  const double most = is_count ? input_limit::freight_count : input_limit::freight_number;
  const std::string_view cell = row.at(column);
  const bool has_digits = table::is_number(cell) && std::ranges::any_of(cell, is_digit);
  const double value = has_digits ? table.coordinate(row, column) : -1.0;
  if (is_count && value > 0 && value < 1000 && (cell.ends_with(",000") || cell.ends_with(".000")))
    table.fail(row.line, fmt::format("{} may have thousands or decimals; write it without a mark",
                                     in_quotes(cell)));
  if (value >= 0.0 && value <= most && (!is_count || value == std::floor(value))) return value;
  table.fail(row.line,
             fmt::format("expected a {}number from 0 to {:.0f} as the {}, found {}",
                         is_count ? "whole " : "", most, field.name, in_quotes(row.at(column))));
}

// The cities of each record must differ from those of all others.
std::vector<Record> records_in(Table& table, std::span<const Field> fields,
                               const CityIndex& index) {
  const table::Layout& layout = table.layout();
  Row header = layout.header.value_or(Row{});
  Row row;
  bool has_row = table.next(row);
  const auto is_word = [](const std::string& cell) { return !table::is_number(cell); };
  if (has_row && !layout.header && !index.find(row.at(0)) &&
      std::ranges::all_of(row.cells, is_word)) {
    header = row;
    has_row = table.next(row);
  }
  const std::vector<std::size_t> columns = find_fields(table, header, fields);
  std::vector<std::size_t> numbers;
  for (std::size_t field = 0; field < fields.size(); ++field) {
    if (fields[field].holds != Holds::city) numbers.push_back(columns[field]);
  }
  table.choose_decimal_mark(numbers, false);
  std::vector<Record> records;
  IdVector<CityId, std::string> names;
  for (; has_row; has_row = table.next(row)) {
    if (header.width() > 0) table.check_width(row, header.width());
    Record& record = records.emplace_back(Record{.line = row.line});
    for (std::size_t field = 0; field < fields.size(); ++field) {
      if (fields[field].holds == Holds::city) {
        record.cities.push_back(names.push_back(std::string(row.at(columns[field]))));
      } else {
        record.numbers.push_back(number_of(table, row, columns[field], fields[field]));
      }
    }
  }
  recode_labels(names);
  std::map<std::vector<CityId>, std::int64_t> lines;
  for (Record& record : records) {
    std::string words;
    for (CityId& city : record.cities) {
      const std::optional<CityId> found = index.find(names[city]);
      if (!found) table.fail(record.line, index.why_not(names[city]));
      words += (words.empty() ? "" : " to ") + in_quotes(names[city]);
      city = *found;
    }
    if (record.cities.size() == 2 && record.cities[0] == record.cities[1])
      table.fail(record.line, "a good must go to another city, but this goes from " + words);
    if (const auto [first, is_new] = lines.emplace(record.cities, record.line); !is_new)
      table.fail(record.line,
                 fmt::format("{} is on line {} too; give it one row", words, first->second));
  }
  return records;
}

std::vector<Record> read_records(std::unique_ptr<ByteSource> source, std::span<const Field> fields,
                                 const CityIndex& index, std::vector<std::string>& warnings) {
  const std::string file = source->name();
  std::optional<std::vector<Record>> records;
  for (std::string& warning : read_other_table(
           std::move(source), [&](Table& table) { records = records_in(table, fields, index); }))
    warnings.push_back(std::move(warning));
  if (!records)
    throw InputError(file, fmt::format("expected a table with a column '{}'", fields[0].name));
  return *records;
}

}  // namespace

RoadsWithTimes read_roads(std::unique_ptr<ByteSource> source, ReadOptions options) {
  const std::string file = source->name();
  table::ask_for_extras(options,
                        {{"time", [](double time) { return time >= 0.0; }, "a time of 0 or more",
                          std::nullopt, "TIME DURATION HOURS MINUTES SECONDS"}});
  options.two_ways_mean_arcs = true;
  RoadsWithTimes roads{read_instance(std::move(source), options), std::nullopt};
  const Instance& costs = roads.costs.instance;
  const auto has_time = [](const std::optional<double>& time) { return time.has_value(); };
  if (costs.metric != Metric::edge_list || roads.costs.extras.empty() ||
      std::ranges::none_of(roads.costs.extras[0], has_time)) {
    if (options.extras[0].column)
      throw InputError(file, "--columns: a time needs a table of edges");
    return roads;
  }
  roads.times = costs;
  for (std::size_t at = 0; at < costs.edges.size(); ++at) {
    Edge& edge = roads.times->edges[at];
    if (!roads.costs.extras[0][at]) {
      throw InputError(
          file, fmt::format("the road between {} and {} has no time, but others have one",
                            in_quotes(costs.labels[edge.u]), in_quotes(costs.labels[edge.v])));
    }
    edge.cost = *roads.costs.extras[0][at];
  }
  return roads;
}

std::vector<ListedGood> read_goods(std::unique_ptr<ByteSource> source, const CityIndex& cities,
                                   bool with_profits, std::vector<std::string>& warnings) {
  std::vector<Field> fields = {
      {"from", Holds::city, {"FROM", "ORIGIN", "SOURCE", "PICKUP", "START"}},
      {"to",
       Holds::city,
       {"TO", "DESTINATION", "DEST", "TARGET", "DELIVERY", "DROP", "DROPOFF", "END"}},
      {"amount", Holds::count, {"AMOUNT", "QUANTITY", "QTY", "UNITS", "DEMAND", "PALLETS"}}};
  if (with_profits)
    fields.push_back({"profit", Holds::number, {"PROFIT", "MARGIN", "REVENUE", "PRICE"}});
  std::vector<ListedGood> goods;
  for (const auto& [line, ends, numbers] :
       read_records(std::move(source), fields, cities, warnings))
    goods.push_back({ends[0], ends[1], std::llround(numbers[0]), with_profits ? numbers[1] : 0.0});
  return goods;
}

IdVector<CityId, std::int64_t> read_trucks(std::unique_ptr<ByteSource> source,
                                           const CityIndex& cities,
                                           std::vector<std::string>& warnings) {
  const std::vector<Field> fields = {{"depot", Holds::city, {"DEPOT", "CITY", "NAME"}},
                                     {"trucks", Holds::count, {"TRUCKS", "VEHICLES", "COUNT"}}};
  IdVector<CityId, std::int64_t> trucks(cities.names().size(), 0);
  for (const Record& record : read_records(std::move(source), fields, cities, warnings))
    trucks[record.cities[0]] = std::llround(record.numbers[0]);
  return trucks;
}

}  // namespace subtour
