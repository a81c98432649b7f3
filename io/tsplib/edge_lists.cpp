#include "io/tsplib/edge_lists.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace subtour::tsplib {
namespace {

constexpr std::int64_t end_of_list = -1;

using MentionPairs = std::vector<std::pair<Mention, Mention>>;

// "u v u v ... -1"
MentionPairs pairs_of_edge_list(const Document& document, const EdgeSection& section) {
  MentionPairs pairs;
  for (std::size_t at = 0; at < section.size(); ++at) {
    const Mention& first = section[at];
    if (first.id == end_of_list) continue;
    if (++at == section.size() || section[at].id == end_of_list) {
      document.fail(first.line, fmt::format("the edge from city {} has no other end", first.id));
    }
    pairs.emplace_back(first, section[at]);
  }
  return pairs;
}

// "u v v ... -1 u v v ... -1 -1"
MentionPairs pairs_of_adjacency_list(const EdgeSection& section) {
  MentionPairs pairs;
  const Mention* from = nullptr;
  for (const Mention& mention : section) {
    if (mention.id == end_of_list) {
      from = nullptr;
    } else if (from == nullptr) {
      from = &mention;
    } else {
      pairs.emplace_back(*from, mention);
    }
  }
  return pairs;
}

std::vector<CityPair> distinct_edges(const Document& document, const CityNumbers& numbers,
                                     const MentionPairs& pairs, bool directed) {
  std::vector<CityPair> edges;
  for (const auto& [from, to] : pairs) {
    CityPair edge{.u = numbers.city(document, from), .v = numbers.city(document, to)};
    if (!directed && edge.v < edge.u) std::swap(edge.u, edge.v);
    if (edge.u != edge.v) edges.push_back(edge);
  }
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

}  // namespace

std::vector<CityPair> listed_edges(const Document& document, const CityNumbers& numbers,
                                   bool directed) {
  const std::optional<EdgeDataFormat> format = document.header.edge_data_format;
  if (!format) document.fail(document.last_line, "EDGE_DATA_FORMAT is missing");
  const MentionPairs pairs = format == EdgeDataFormat::edge_list
                                 ? pairs_of_edge_list(document, *document.edges)
                                 : pairs_of_adjacency_list(*document.edges);
  return distinct_edges(document, numbers, pairs, directed);
}

std::vector<CityPair> fixed_edges(const Document& document, const CityNumbers& numbers,
                                  bool directed) {
  const MentionPairs pairs = pairs_of_edge_list(document, *document.fixed_edges);
  for (const auto& [from, to] : pairs) {
    if (from.id != to.id) continue;
    document.fail(from.line, fmt::format("a fixed edge joins city {} to itself", from.id));
  }
  return distinct_edges(document, numbers, pairs, directed);
}

}  // namespace subtour::tsplib
