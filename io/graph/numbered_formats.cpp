#include "io/graph/numbered_formats.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "core/hash.h"
#include "io/input_error.h"
#include "io/limits.h"

namespace subtour {
namespace {

using Words = std::vector<std::string_view>;

// Takes the first line off the text.
Words take_words(std::string_view& text) {
  Words words;
  std::size_t at = 0;
  while (at < text.size() && !is_line_break(text[at])) {
    const std::size_t start = at;
    while (at < text.size() && !is_space(text[at])) ++at;
    if (at > start) words.push_back(text.substr(start, at - start));
    if (at == start) ++at;
  }
  text.remove_prefix(std::min(at + (text.substr(at).starts_with("\r\n") ? 2 : 1), text.size()));
  return words;
}

bool is_count(std::string_view word) { return std::ranges::all_of(word, is_digit); }

// Over a list of neighbours in which each pair comes both ways, these add up to 0.
std::uint64_t lean_of(std::uint64_t from, std::uint64_t to) {
  return scramble(scramble(from) + to) - scramble(scramble(to) + from);
}

// Within the line.
std::int64_t take_between(Tokenizer& text, std::int64_t least, std::int64_t most,
                          std::string_view what) {
  const auto expected = [&] { return fmt::format("expected {} from {} to {}", what, least, most); };
  if (!text.find_token_in_line()) text.fail(expected() + ", found the end of the line");
  const std::int64_t number = text.take_integer(what);
  if (number < least || number > most) text.fail(fmt::format("{}, found {}", expected(), number));
  return number;
}

int take_vertex(Tokenizer& text, const ListedGraph& graph) {
  return static_cast<int>(take_between(text, 1, graph.vertex_count, "a vertex")) - 1;
}

std::int64_t take_weight(Tokenizer& text) {
  return take_between(text, 0, input_limit::total_weight, "a whole weight");
}

int take_vertex_count(Tokenizer& text) {
  return static_cast<int>(take_between(text, 0, input_limit::cities, "a count of vertices"));
}

void add_edge(const Tokenizer& text, int u, int v, ListedGraph& graph) {
  if (std::ssize(graph.edges) == input_limit::listed_edges)
    text.fail(fmt::format("the limit is {} edges", input_limit::listed_edges));
  graph.edges.emplace_back(u, v);
}

void skip_line(Tokenizer& text) {
  std::string ignored;
  text.take_line(ignored);
}

// Whether the line goes on with anything but a comment.
bool has_more(Tokenizer& text) {
  return text.find_token_in_line() &&
         std::string_view("c%#").find(text.peek()) == std::string_view::npos;
}

// To the next token that is not in a comment.
bool find_data(Tokenizer& text, std::string_view marks) {
  while (text.find_token()) {
    if (marks.find(text.peek()) == std::string_view::npos) return true;
    skip_line(text);
  }
  return false;
}

// What each line of a METIS file has, as the digits of its code say.
struct MetisCode {
  bool has_size = false;
  bool has_weight = false;
  bool has_edge_weights = false;

  explicit MetisCode(std::int64_t code)
      : has_size(code / 100 == 1),
        has_weight(code / 10 % 10 == 1),
        has_edge_weights(code % 10 == 1) {}
  [[nodiscard]] static bool is_valid(std::int64_t code) {
    return code <= 111 && code % 10 <= 1 && code / 10 % 10 <= 1;
  }
};

void read_metis_line(Tokenizer& text, const MetisCode& code, int v, ListedGraph& graph) {
  if (code.has_size) take_weight(text);
  if (code.has_weight) graph.weights.push_back(take_weight(text));
  while (text.find_token_in_line()) {
    add_edge(text, v, take_vertex(text, graph), graph);
    if (!code.has_edge_weights) continue;
    if (!text.find_token_in_line()) text.fail("the last neighbour lacks the weight of its edge");
    text.take_number("the weight of an edge");
  }
  skip_line(text);
}

}  // namespace

bool looks_like_dimacs(std::string_view head) {
  bool has_comments = false;
  while (!head.empty()) {
    const Words words = take_words(head);
    if (words.empty()) continue;
    if (words[0] == "p") return words.size() > 2 && is_letter(words[1][0]);
    if (words[0][0] != 'c' && words[0][0] != '%' && words[0][0] != '#') return false;
    has_comments = has_comments || (words[0] == "c" && words.size() > 3);
  }
  return has_comments;
}

// A list of edges has as many numbers on each line. So has a regular graph in METIS, but then the
// first line tells how many.
bool looks_like_metis(std::string_view head) {
  Words first;
  while (!head.empty() && (first.empty() || first[0].starts_with('%'))) first = take_words(head);
  if (first.size() < 2 || first.size() > 4 || !std::ranges::all_of(first, is_count)) return false;
  const std::int64_t code = first.size() > 2 ? parse_integer(first[2]).value_or(2) : 0;
  const double vertices = parse_number(first[0]).value_or(0.0);
  const double edges = parse_number(first[1]).value_or(0.0);
  if (!MetisCode::is_valid(code) || vertices == 0.0) return false;
  if (edges == 0.0 && first.size() == 2 && std::ranges::all_of(head, is_space)) return true;

  const MetisCode has(code);
  const std::size_t skipped = (has.has_size ? 1 : 0) + (has.has_weight ? 1 : 0);
  bool has_blank = false;
  std::int64_t vertex = 0;
  std::int64_t neighbours = 0;
  std::uint64_t lean = 0;
  for (Words words = take_words(head); !words.empty() || !head.empty(); words = take_words(head)) {
    if (!words.empty() && words[0].starts_with('%')) continue;
    if (!std::ranges::all_of(words, is_count)) return false;
    const bool is_cut_off = head.empty() && vertices > 100;
    if (!words.empty() && !is_cut_off && (has_blank || words.size() != first.size())) return true;
    has_blank = words.empty();
    ++vertex;
    for (std::size_t at = skipped; at < words.size();
         at += has.has_edge_weights ? 2 : 1, ++neighbours)
      lean += lean_of(vertex, parse_integer(words[at]).value_or(0));
  }
  if (neighbours >= 2 * edges) return neighbours == 2 * edges && lean == 0 && edges > 1;
  const double numbers = 1.0 * (first.size() - skipped);
  return vertices > 100 && numbers * vertices == (has.has_edge_weights ? 4 : 2) * edges;
}

ListedGraph read_dimacs(Tokenizer& text) {
  if (!find_data(text, "c%#") || text.peek_token() != "p")
    text.fail_expecting("a line such as 'p edge 3 2'");
  text.advance(1);
  const std::string kind(text.find_token_in_line() ? text.peek_token() : "");
  if (kind == "cnf" || kind == "wcnf") text.fail("this is a formula, and no graph");
  text.advance(kind.size());
  ListedGraph graph{.vertex_count = take_vertex_count(text)};
  graph.reading = kind == "td" || kind == "tw" ? "PACE" : "DIMACS";
  const std::int64_t declared =
      text.find_token_in_line() ? text.take_integer("a count of edges") : 0;
  skip_line(text);
  for (; find_data(text, "c%#"); skip_line(text)) {
    const bool is_bare = is_digit(text.peek());
    const char letter = is_bare ? 'e' : text.peek();
    if (!is_bare) {
      if (text.peek_token().size() > 1 ||
          std::string_view("eanv").find(letter) == std::string_view::npos)
        text.fail_expecting("an edge 'e u v' or a weight 'n v weight'");
      text.advance(1);
    }
    const int v = take_vertex(text, graph);
    if (letter == 'e' || letter == 'a') {
      add_edge(text, v, take_vertex(text, graph), graph);
      if (!is_bare && has_more(text)) text.take_number("the weight of an edge");
      if (has_more(text)) text.fail_expecting("the end of the line, as an edge has two ends");
    } else {
      graph.weights.resize(graph.vertex_count, 1);
      graph.weights[v] = take_weight(text);
    }
  }
  // Some files count each edge twice, or list it twice.
  if (declared > std::ssize(graph.edges) && declared != 2 * std::ssize(graph.edges)) {
    graph.warnings.push_back(fmt::format("{}: the line 'p' counts {} edges, but there are only {}",
                                         text.file(), declared, graph.edges.size()));
  }
  return graph;
}

ListedGraph read_metis(Tokenizer& text) {
  if (!find_data(text, "%")) text.fail("the file is empty");
  ListedGraph graph{.vertex_count = take_vertex_count(text), .reading = "METIS"};
  const std::int64_t declared =
      take_between(text, 0, input_limit::listed_edges, "a count of edges");
  const std::int64_t code = text.find_token_in_line() ? take_between(text, 0, 111, "a code") : 0;
  if (!MetisCode::is_valid(code)) text.fail("expected the code 0, 1, 10 or 11");
  if (text.find_token_in_line()) take_between(text, 0, 1, "a count of weights for each vertex");
  skip_line(text);
  for (int v = 0; v < graph.vertex_count; ++v) {
    while (text.find_token_in_line() && text.peek() == '%') skip_line(text);
    read_metis_line(text, MetisCode(code), v, graph);
  }
  const char* const advice = "; if this is a list of edges, give --format edges";
  if (find_data(text, "%"))
    text.fail(fmt::format("the first line counts {} vertices, but there are more lines{}",
                          graph.vertex_count, advice));
  if (std::ssize(graph.edges) != 2 * declared && std::ssize(graph.edges) != declared) {
    throw InputError(
        text.file(),
        fmt::format("the first line counts {} edges, but the vertices list {} neighbours{}",
                    declared, graph.edges.size(), advice));
  }
  std::uint64_t lean = 0;
  for (const auto& [u, v] : graph.edges) lean += lean_of(u, v);
  if (lean != 0 && std::ssize(graph.edges) != declared)
    throw InputError(text.file(),
                     fmt::format("some vertex lists a neighbour that does not list it{}", advice));
  return graph;
}

}  // namespace subtour
