#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "io/limits.h"
#include "io/table/cells.h"
#include "io/table/city_names.h"
#include "io/table/edge_columns.h"
#include "io/table/extra_columns.h"
#include "io/table/readers.h"

namespace subtour::table {
namespace {

using Labels = IdVector<CityId, std::string>;

// An edge as a row of the file gives it, with u < v.
struct Listing {
  CityId u;
  CityId v;
  bool reversed;     // The file has it from v to u.
  std::int32_t row;  // Among the extra values.
  std::int64_t line;
  double cost;

  [[nodiscard]] bool same_ends(const Listing& other) const { return u == other.u && v == other.v; }
};

// The costs of a row, there and back. Without a column for it, the way back is not listed.
std::pair<double, std::optional<double>> costs_in(Table& table, const EdgeColumns& columns,
                                                  const Row& row) {
  const double cost = table.cost(row, columns.cost);
  if (columns.reverse_cost) {
    // In such tables, as in pgRouting's, a negative cost closes a direction.
    const auto open = [](double value) { return value < 0.0 ? forbidden : value; };
    const bool is_empty = is_placeholder(row.at(*columns.reverse_cost));
    return {open(cost), is_empty ? forbidden : open(table.cost(row, *columns.reverse_cost))};
  }
  if (!columns.one_way) return {cost, std::nullopt};
  const std::string word = upper_case(row.at(*columns.one_way));
  const bool has_b = columns.has_b_for_both_ways;
  if (is_one_of(word, "YES Y TRUE 1 FT") || word == (has_b ? "F" : "T")) return {cost, forbidden};
  if (is_one_of(word, "-1 REVERSE TF") || (has_b && word == "T")) return {forbidden, cost};
  if (is_placeholder(word) || is_one_of(word, "NO N FALSE 0") || word == (has_b ? "B" : "F"))
    return {cost, cost};
  table.fail(row.line, fmt::format("expected yes, no or -1 for a one-way road, found {}; "
                                   "--directed or --undirected ignores this column",
                                   in_quotes(row.at(*columns.one_way))));
}

// Concorde counts nodes from 0 and others from 1, and in both node k is to be the k-th city.
void order_by_number(const Table& table, GraphSize size, Labels& labels,
                     std::vector<Listing>& listings) {
  if (size.nodes > 2 * std::int64_t{labels.size()} + 1000) {
    table.fail(size.line, fmt::format("this line counts {} nodes, but the edges join only {}",
                                      size.nodes, labels.size()));
  }
  IdVector<CityId, std::int64_t> numbers;
  for (const std::string& label : labels) numbers.push_back(parse_integer(label).value_or(-1));
  const std::int64_t first = std::ranges::find(numbers, size.nodes) != numbers.end() ? 1 : 0;
  const auto renumbered = [&](CityId city, std::int64_t line) {
    if (numbers[city] >= first && numbers[city] < first + size.nodes)
      return CityId{static_cast<std::int32_t>(numbers[city] - first)};
    table.fail(line, fmt::format("expected a node from {} to {}, found {}", first,
                                 first + size.nodes - 1, in_quotes(labels[city])));
  };
  for (Listing& edge : listings) {
    edge.u = renumbered(edge.u, edge.line);
    edge.v = renumbered(edge.v, edge.line);
    if (edge.u > edge.v) {
      std::swap(edge.u, edge.v);
      edge.reversed = !edge.reversed;
    }
  }
  std::erase_if(listings, [](const Listing& edge) { return edge.u == edge.v; });
  labels = {};
  for (std::int64_t node = 0; node < size.nodes; ++node)
    labels.push_back(std::to_string(first + node));
}

std::vector<Listing> read_listings(Table& table, const EdgeColumns& columns, ExtraColumns& extras,
                                   Labels& labels) {
  const Layout& layout = table.layout();
  const std::size_t width = table.usual_width();
  std::vector<std::size_t> numbers = extras.columns();
  numbers.insert(numbers.end(), {columns.cost, columns.reverse_cost.value_or(columns.cost)});
  table.choose_decimal_mark(numbers, false);
  if (layout.graph_size && layout.graph_size->edges > input_limit::listed_edges) {
    table.fail(layout.graph_size->line,
               fmt::format("the limit is {} edges", input_limit::listed_edges));
  }
  CityNames names(table);
  std::vector<Listing> listings;
  std::int32_t count = 0;
  for (Row row; table.next(row); ++count) {
    if (count == input_limit::listed_edges)
      table.fail(row.line, fmt::format("the limit is {} edges", input_limit::listed_edges));
    if (layout.graph_size && count == layout.graph_size->edges)
      table.fail(row.line,
                 fmt::format("the first line counts {} edges, but there are more", count));
    table.check_width(row, width);
    const CityId from = names.city_in(row, columns.ends.from);
    const CityId to = names.city_in(row, columns.ends.to);
    extras.read(row);
    if (from == to) continue;
    const auto [there, back] = costs_in(table, columns, row);
    listings.push_back({.u = std::min(from, to),
                        .v = std::max(from, to),
                        .reversed = to < from,
                        .row = count,
                        .line = row.line,
                        .cost = there});
    if (back)
      listings.push_back({.u = std::min(from, to),
                          .v = std::max(from, to),
                          .reversed = from < to,
                          .row = count,
                          .line = row.line,
                          .cost = *back});
  }
  labels = std::move(names.labels());
  if (const std::optional<GraphSize> size = layout.graph_size) {
    if (count < size->edges)
      table.fail(size->line,
                 fmt::format("this line counts {} edges, but there are {}", size->edges, count));
    order_by_number(table, *size, labels, listings);
  }
  return listings;
}

std::string describe(const Listing& edge, const Labels& labels) {
  return fmt::format("the edge from {} to {}", in_quotes(labels[edge.reversed ? edge.v : edge.u]),
                     in_quotes(labels[edge.reversed ? edge.u : edge.v]));
}

bool have_same_extras(const ExtraValues& extras, const Listing& one, const Listing& other) {
  return std::ranges::all_of(
      extras, [&](const auto& values) { return values[one.row] == values[other.row]; });
}

// Leaves the two directions of a pair next to each other. Of parallel roads, keeps the cheapest.
void merge_repeats(const Table& table, const Labels& labels, bool are_roads,
                   const ExtraValues& extras, std::vector<Listing>& listings) {
  std::sort(listings.begin(), listings.end(), [](const Listing& a, const Listing& b) {
    return std::tie(a.u, a.v, a.reversed, a.cost, a.line) <
           std::tie(b.u, b.v, b.reversed, b.cost, b.line);
  });
  const auto repeats = [&](const Listing& first, const Listing& second) {
    if (!first.same_ends(second) || first.reversed != second.reversed) return false;
    if (are_roads || (first.cost == second.cost && have_same_extras(extras, first, second)))
      return true;
    const auto& [earlier, later] =
        std::minmax(first, second, [](auto& a, auto& b) { return a.line < b.line; });
    if (!extras.empty()) {
      table.fail(later.line, fmt::format("{} is on line {} too, with other numbers; keep one",
                                         describe(later, labels), earlier.line));
    }
    table.fail(
        later.line,
        fmt::format(
            "{} costs {} here, but {} on line {}; keep one, or let --revisit take the cheaper",
            describe(later, labels), later.cost, earlier.cost, earlier.line));
  };
  listings.erase(std::unique(listings.begin(), listings.end(), repeats), listings.end());
}

bool is_directed(const Table& table, const Labels& labels, const std::vector<Listing>& listings,
                 const ExtraValues& extras) {
  const std::optional<bool> directed = table.options().directed;
  if (directed.value_or(false)) return true;
  const Listing* one_way = nullptr;
  bool has_two_way = false;
  for (std::size_t at = 0; at < listings.size(); ++at) {
    const Listing& edge = listings[at];
    if (at + 1 == listings.size() || !edge.same_ends(listings[at + 1])) {
      if (one_way == nullptr) one_way = &edge;
      continue;
    }
    has_two_way = true;
    const Listing& back = listings[++at];
    if (!directed && (edge.cost != back.cost || table.options().two_ways_mean_arcs)) return true;
    if (!have_same_extras(extras, edge, back)) {
      table.fail(back.line, fmt::format("--undirected was given, but {} differs from line {}",
                                        describe(back, labels), edge.line));
    }
    if (edge.cost == back.cost) continue;
    table.fail(back.line,
               fmt::format(
                   "--undirected was given, but {} costs {} and the way back, on line {}, costs {}",
                   describe(back, labels), back.cost, edge.line, edge.cost));
  }
  if (!directed && has_two_way && one_way != nullptr) {
    table.fail(
        one_way->line,
        fmt::format("{} is listed one way, but others both ways; choose --directed or --undirected",
                    describe(*one_way, labels)));
  }
  return false;
}

}  // namespace

LoadedInstance read_edges(Table& table, const Columns& all) {
  ExtraColumns extras(table, all);
  const EdgeColumns columns = find_edge_columns(table, all, extras.columns());
  const std::optional<std::size_t> way_back =
      columns.reverse_cost ? columns.reverse_cost : columns.one_way;
  LoadedInstance loaded{.instance = {.metric = Metric::edge_list},
                        .extras = ExtraValues(extras.values().size())};
  Instance& instance = loaded.instance;
  std::vector<Listing> listings = read_listings(table, columns, extras, instance.labels);
  merge_repeats(table, instance.labels, table.options().are_roads || way_back, extras.values(),
                listings);
  instance.city_count = instance.labels.size();
  instance.directed = is_directed(table, instance.labels, listings, extras.values());
  if (instance.directed) {
    for (Listing& edge : listings) {
      if (edge.reversed) std::swap(edge.u, edge.v);
    }
    std::ranges::sort(listings, {}, [](const Listing& edge) { return std::pair(edge.u, edge.v); });
  }
  for (std::size_t at = 0; at < listings.size(); ++at) {
    const Listing& edge = listings[at];
    if (edge.cost == forbidden || (at > 0 && edge.same_ends(listings[at - 1]))) continue;
    instance.edges.push_back({.u = edge.u, .v = edge.v, .cost = edge.cost});
    for (std::size_t extra = 0; extra < loaded.extras.size(); ++extra)
      loaded.extras[extra].push_back(extras.values()[extra][edge.row]);
  }
  std::vector<std::size_t> used = extras.columns();
  loaded.reading =
      fmt::format("edges between the columns {}, with costs from {}",
                  all.names({columns.ends.from, columns.ends.to}), all.name(columns.cost));
  if (!used.empty()) loaded.reading += " and also " + all.names(used);
  used.insert(used.end(), {columns.ends.from, columns.ends.to, columns.cost});
  if (way_back) {
    used.push_back(*way_back);
    loaded.reading += " and the way back from " + all.name(*way_back);
  }
  loaded.reading += all.list_ignored(used);
  return loaded;
}

}  // namespace subtour::table
