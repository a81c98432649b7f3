#include "io/formats/json.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>
#include <utility>

#include "io/code_page.h"
#include "io/formats/geojson.h"
#include "io/formats/json_keyed.h"
#include "io/formats/rows_text.h"
#include "io/input_error.h"
#include "io/limits.h"
#include "io/table/cells.h"
#include "io/table/column_choice.h"

namespace subtour::formats {
namespace {

bool is_word(const std::pair<std::string, std::string>& field) {
  return !field.second.empty() && !parse_number(field.second);
}

// The items of a list, as the rows of a table.
struct List {
  JsonItem::Kind kind = JsonItem::Kind::value;  // Of the first item.
  std::int64_t count = 0;
  std::int64_t first_misfit = 0;  // The first item of another kind, from 1.
  std::int64_t width = 0;         // Of the first item, like the next.
  bool has_words = false;
  bool has_more_keys = false;
  std::vector<std::string> keys;
  std::unordered_map<std::string, std::size_t> columns;
  IdVector<CityId, std::string> values;
  std::string rows;
  std::string locations;  // Of the sources or destinations of a routing service.

  void add(const JsonItem& item) {
    if (++count == 1) {
      kind = item.kind;
      width = std::ssize(item.fields);
    }
    has_words = has_words || (count == 1 && std::ranges::any_of(item.fields, is_word));
    if (item.kind != kind || item.fields.empty()) {
      if (first_misfit == 0) first_misfit = count;
    } else if (kind == JsonItem::Kind::value) {
      if (count <= input_limit::matrix_cities) values.push_back(item.fields[0].second);
    } else {
      add_row(kind == JsonItem::Kind::array ? cells_of_array(item.fields)
                                            : cells_of_object(item.fields));
    }
  }

  static std::vector<std::string_view> cells_of_array(const JsonFields& fields) {
    std::vector<std::string_view> cells;
    for (const auto& [path, value] : fields)
      cells.push_back(value.empty() ? std::string_view("inf") : value);
    return cells;
  }

  std::vector<std::string_view> cells_of_object(const JsonFields& fields) {
    std::vector<std::string_view> cells;
    for (const auto& [path, value] : fields) {
      auto found = columns.find(path);
      if (found == columns.end()) {
        has_more_keys = keys.size() == most_json_keys;
        if (has_more_keys) continue;
        found = columns.emplace(path, keys.size()).first;
        keys.push_back(path);
      }
      cells.resize(std::max(cells.size(), found->second + 1));
      cells[found->second] = value;
    }
    return cells;
  }

  void add_row(const std::vector<std::string_view>& cells) {
    for (std::size_t at = 0; at < cells.size(); ++at) {
      if (at > 0) rows += ',';
      append_cell(rows, cells[at]);
    }
    rows += '\n';
  }
};

using Lists = std::map<std::string, List>;

std::string last_key(const std::string& path) {
  return table::key_of(path.substr(path.rfind('.') + 1));
}

bool names_matrix(const std::string& path) {
  const std::string key = last_key(path);
  return key.ends_with("MATRIX") ||
         table::is_one_of(key, "DURATIONS DISTANCES COSTS TIMES WEIGHTS");
}

// Lets the costs of a matrix repeat, but no further than a square with a header.
void watch_matrix(Tokenizer& text, const std::string& path, const List& list) {
  const bool is_first = list.count == 1;
  if (list.width <= 3 || (!is_first && list.count != list.width + 2)) return;
  if (std::cmp_less_equal(list.width, most_json_keys) && !names_matrix(path)) return;
  if (!is_first) {
    throw InputError(text.file(),
                     fmt::format("the matrix{} is not square: it has {} columns, but more rows",
                                 path.empty() ? "" : " " + in_quotes(path), list.width));
  }
  text.expect_costs(list.width * list.width);
}

// Whether the objects have keys that name coordinates or the ends of edges.
bool has_headings(const List& list) { return table::names_columns({.cells = list.keys}); }

// The list that `--columns cost=KEY` names, which then leaves the options; or else the one of the
// best rank: a matrix by its key, a table by its headings, any other of arrays or objects, of which
// there must be one.
std::string choose_list(const std::string& file, const Lists& lists, ReadOptions& options) {
  std::array<std::vector<std::string>, 3> ranks;
  for (const auto& entry : lists) {
    const std::string& path = entry.first;
    const List& list = entry.second;
    if (list.kind == JsonItem::Kind::value) continue;
    const auto is_chosen = [&](const auto& choice) {
      return table::role_named(choice.first) == table::Role::cost && !path.empty() &&
             (choice.second == path || table::key_of(choice.second) == last_key(path));
    };
    if (list.kind == JsonItem::Kind::array && std::erase_if(options.columns, is_chosen) > 0)
      return path;
    const bool is_matrix = list.kind == JsonItem::Kind::array && names_matrix(path);
    const bool has_keys = has_headings(list);
    ranks[is_matrix ? 0 : 2 - static_cast<int>(has_keys)].push_back(path);
  }
  const auto& paths = *std::ranges::find_if(ranks, [](const auto& rank) { return !rank.empty(); });
  if (paths.size() == 1) return paths[0];
  const bool are_arrays = lists.at(paths[0]).kind == JsonItem::Kind::array;
  throw InputError(
      file,
      fmt::format("each of the lists {} may hold the instance; {}", in_words(paths),
                  are_arrays ? "choose one, as in --columns cost=" + paths[0] : "keep only one"));
}

// A routing service's table may lead from some places to as many others.
void check_same_places(const std::string& file, const Lists& lists) {
  const auto sources = lists.find("sources");
  const auto destinations = lists.find("destinations");
  if (sources == lists.end() || destinations == lists.end()) return;
  if (sources->second.locations != destinations->second.locations)
    throw InputError(file,
                     "the sources of this table are not its destinations, so it is no matrix of "
                     "one set of places");
}

// Two arrays of two are as likely points, unless they have a diagonal of zeros.
bool is_square(const List& list) {
  const bool has_zeros = list.rows.starts_with("0,") && list.rows.ends_with(",0\n");
  return list.width == list.count && !list.has_words && (list.count > 2 || has_zeros);
}

// Arrays with words may have a header and labels, as a sheet does.
table::Origin origin_of(const List& list) {
  if (list.kind == JsonItem::Kind::object) return table::Origin::records;
  return list.has_words ? table::Origin::sheet : table::Origin::lists;
}

void warn_of_outside(const std::string& file, const std::vector<std::string>& paths,
                     LoadedInstance& loaded) {
  loaded.warnings.push_back(fmt::format("{}: ignoring what stands outside the list: {}", file,
                                        printable(in_words(paths))));
}

// Such as a depot beside the list of stops.
void warn_of_loose_place(const std::string& file, const JsonFields& outer, LoadedInstance& loaded) {
  table::Row keys;
  std::vector<std::string> paths;
  for (const auto& [key, value] : outer) {
    if (key.find('.') != std::string::npos && parse_number(value)) {
      keys.cells.push_back(key.substr(key.rfind('.') + 1));
      paths.push_back(key);
    }
  }
  if (!loaded.instance.points.empty() && table::names_columns(keys))
    warn_of_outside(file, paths, loaded);
}

// The same for a list that may be a point, or that is named after a depot.
bool may_hold_place(const std::string& path, const List& list, const Instance& instance) {
  const auto is_number = [](const std::string& value) { return parse_number(value).has_value(); };
  return !instance.points.empty() && (last_key(path).starts_with("DEPOT") ||
                                      (list.values.size() == instance.dimensions &&
                                       std::ranges::all_of(list.values, is_number) &&
                                       last_key(path) != "INDEX" && last_key(path) != "COLUMNS"));
}

// The list `columns` beside the rows, as pandas writes it, is their header.
void take_header(Lists& lists, List& list) {
  const auto found = lists.find("columns");
  if (found == lists.end() || found->second.values.size() != list.width) return;
  const table::Row header{.cells = {found->second.values.begin(), found->second.values.end()}};
  if (!table::names_columns(header)) return;
  list.kind = JsonItem::Kind::object;
  list.keys = header.cells;
  lists.erase(found);
}

LoadedInstance read_list(const std::string& file, Lists& lists, ReadOptions options) {
  const std::string path = choose_list(file, lists, options);
  List& list = lists.at(path);
  const bool has_objects = list.kind == JsonItem::Kind::object;
  if (list.first_misfit > 0) {
    throw InputError(file, fmt::format("item {}: expected {} with values", list.first_misfit,
                                       has_objects ? "an object" : "an array"));
  }
  if (!has_objects) take_header(lists, list);
  if (list.kind == JsonItem::Kind::object) {
    std::string rows = std::exchange(list.rows, {});
    list.add_row({list.keys.begin(), list.keys.end()});
    list.rows = std::move(rows.insert(0, list.rows));
  } else if (!options.format && options.columns.empty() &&
             (names_matrix(path) || is_square(list))) {
    options.format = Format::matrix;
  }
  LoadedInstance loaded = read_rows(file, std::move(list.rows), origin_of(list), options);
  if (list.has_more_keys)
    loaded.warnings.push_back(
        fmt::format("{}: ignoring all but the first {} keys", file, most_json_keys));
  if (loaded.instance.metric == Metric::matrix) check_same_places(file, lists);
  std::vector<std::string> ignored;
  std::vector<std::string> places;
  for (auto& [other, items] : lists) {
    const bool are_labels =
        loaded.instance.labels.empty() && items.values.size() == loaded.instance.city_count &&
        table::is_one_of(last_key(other), "NAMES LABELS CITIES STOPS PLACES LOCATIONS IDS");
    if (are_labels) {
      loaded.instance.labels = std::move(items.values);
      recode_labels(loaded.instance.labels);
      loaded.reading += ", with names from " + in_quotes(other);
    } else if (other != path) {
      ignored.push_back(in_quotes(other));
      if (may_hold_place(other, items, loaded.instance)) places.push_back(in_quotes(other));
    }
  }
  if (!places.empty()) warn_of_outside(file, places, loaded);
  if (!path.empty()) loaded.reading = fmt::format("list {}: {}", in_quotes(path), loaded.reading);
  if (!ignored.empty()) loaded.reading += "; other lists: " + in_words(ignored);
  return loaded;
}

}  // namespace

bool looks_like_json(std::string_view head) {
  const auto skip_space = [&] {
    head.remove_prefix(std::min(head.find_first_not_of(" \t\r\n"), head.size()));
  };
  for (skip_space(); head.starts_with("//") || head.starts_with("```"); skip_space())
    head.remove_prefix(std::min(head.find('\n'), head.size()));
  if (!head.starts_with('[') && !head.starts_with('{')) return false;
  // A title or a label may start with a bracket too.
  const bool is_object = head[0] == '{';
  head.remove_prefix(1);
  skip_space();
  return !head.empty() &&
         std::string_view(is_object ? "\"}/" : "[{]/").find(head[0]) != std::string_view::npos;
}

LoadedInstance read_json(Tokenizer& text, const ReadOptions& options) {
  GeoJson features(options);
  std::optional<std::string> path_of_features;
  Lists lists;
  std::string lone_geometry;  // The coordinates of an outermost feature or geometry.
  KeyedTables keyed(text.file());
  const auto take_item = [&](const std::string& path, const JsonItem& item) {
    if (item.kind == JsonItem::Kind::object && features.add(item.fields)) {
      path_of_features = path;
      return;
    }
    if (item.kind == JsonItem::Kind::array &&
        (path == "coordinates" || path == "geometry.coordinates") && item.fields.size() > 1)
      lone_geometry += fmt::format("[{}, {}]", item.fields[0].second, item.fields[1].second);
    if (std::ssize(lists) == input_limit::json_lists && !lists.contains(path)) {
      if (item.kind == JsonItem::Kind::value) return;  // It is a member of a table under keys.
      throw InputError(text.file(), fmt::format("the limit is {} lists; put the cities into one",
                                                input_limit::json_lists));
    }
    List& list = lists[path];
    list.add(item);
    if (list.kind == JsonItem::Kind::array) watch_matrix(text, path, list);
    if (path == "sources" || path == "destinations")
      list.locations += field_of(item.fields, "location");
  };
  JsonFields outer = stream_json(
      text, {.item = take_item, .cell = [&](const JsonCell& cell) { keyed.add(cell); }});
  if (path_of_features && lists.contains(*path_of_features))
    throw InputError(text.file(),
                     "an item among the features of this GeoJSON is no Feature, or has an unknown "
                     "type of geometry");
  if (features.empty() && !lone_geometry.empty()) {
    outer.emplace_back(
        field_of(outer, "type") == "Feature" ? "geometry.coordinates" : "coordinates",
        lone_geometry);
    features.add(outer);
  }
  if (!features.empty() || field_of(outer, "type") == "FeatureCollection")
    return std::move(features).read(text.file(), outer);
  ReadOptions settled = options;
  if (!settled.directed && field_of(outer, "directed") == "true") settled.directed = true;
  const auto has_values = [](const auto& list) {
    return list.second.kind == JsonItem::Kind::value;
  };
  if (std::ranges::all_of(lists, has_values)) return std::move(keyed).read(settled);
  LoadedInstance loaded = read_list(text.file(), lists, std::move(settled));
  warn_of_loose_place(text.file(), outer, loaded);
  return loaded;
}

}  // namespace subtour::formats
