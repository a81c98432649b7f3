#include "io/answer_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <iterator>
#include <utility>

#include "io/input_error.h"
#include "io/table/cells.h"
#include "io/table/plain_rows.h"
#include "io/write/escape.h"

namespace subtour {
namespace {

// Has read the first bytes of another source. A fault in those is thrown when they are asked for.
class PeekedSource final : public ByteSource {
 public:
  explicit PeekedSource(std::unique_ptr<ByteSource> rest)
      : ByteSource(rest->name()), rest_(std::move(rest)), head_(head_bytes, '\0') {
    try {
      head_.resize(rest_->read(head_));
    } catch (const InputError&) {
      head_.clear();
      fault_ = std::current_exception();
    }
  }

  [[nodiscard]] const std::string& head() const { return head_; }

  std::size_t read(std::span<char> block) override {
    if (fault_) std::rethrow_exception(fault_);
    const std::size_t count = head_.copy(block.data(), block.size());
    head_.erase(0, count);
    return count < block.size() ? count + rest_->read(block.subspan(count)) : count;
  }
  [[nodiscard]] std::optional<std::int64_t> most_bytes() const override {
    return rest_->most_bytes();
  }
  void expect_repeats(std::int64_t bytes) override { rest_->expect_repeats(bytes); }

 private:
  static constexpr std::size_t head_bytes = 256;

  std::unique_ptr<ByteSource> rest_;
  std::string head_;
  std::exception_ptr fault_;
};

std::string name_of_row(std::span<const std::string> names, int at) {
  return csv_text(names.empty() ? std::to_string(at + 1) : names[at]);
}

}  // namespace

AnswerKind kind_of_answer(std::unique_ptr<ByteSource>& source) {
  auto peeked = std::make_unique<PeekedSource>(std::move(source));
  std::string line = peeked->head().substr(0, peeked->head().find_first_of("\r\n"));
  source = std::move(peeked);
  std::erase_if(line, [](char letter) { return !is_letter(letter); });
  line = upper_case(line);
  if (line.starts_with("TRUCK")) return AnswerKind::plan;
  if (line.find("CITY") != std::string::npos) return AnswerKind::other;  // A tour.
  if (line.starts_with("VERTEX")) return AnswerKind::vertices;
  const bool has_labels = line.starts_with("POINT") && line.find("POSITION") != std::string::npos;
  return has_labels ? AnswerKind::labels : AnswerKind::other;
}

std::string vertices_csv(std::span<const int> vertices, std::span<const std::string> names,
                         std::span<const std::int64_t> weights) {
  std::string text = "vertex,name,weight\n";
  for (const int v : vertices) {
    fmt::format_to(std::back_inserter(text), "{},{},{}\n", v + 1, name_of_row(names, v),
                   weights.empty() ? 1 : weights[v]);
  }
  return text;
}

std::string labels_csv(const LabelMap& map, std::span<const std::string> names,
                       std::span<const PlacedLabel> labels) {
  std::string text = "point,name,position,left,bottom,right,top,weight\n";
  for (const auto& [point, position] : labels) {
    const auto [left, bottom, right, top] = rectangle_of(map.points[point], position);
    fmt::format_to(std::back_inserter(text), "{},{},{},{},{},{},{},{}\n", point + 1,
                   name_of_row(names, point),
                   label_position_names[static_cast<std::size_t>(position)], left, bottom, right,
                   top, map.points[point].weight);
  }
  return text;
}

std::vector<int> read_vertices(Tokenizer& text, int vertex_count) {
  table::PlainRows rows(text);
  const std::size_t column = rows.column("vertex");
  std::vector<int> vertices;
  table::Row row;
  for (rows.next(row); rows.next(row);)
    vertices.push_back(static_cast<int>(rows.whole(row, column, 1, vertex_count, "a vertex")) - 1);
  return vertices;
}

std::vector<PlacedLabel> read_labels(Tokenizer& text, int point_count) {
  table::PlainRows rows(text);
  const std::size_t points = rows.column("point");
  const std::size_t positions = rows.column("position");
  std::vector<PlacedLabel> labels;
  table::Row row;
  for (rows.next(row); rows.next(row);) {
    const auto* const name = std::ranges::find(label_position_names, upper_case(row.at(positions)));
    if (name == label_position_names.end())
      rows.fail(row, "expected a position such as NE, found " + in_quotes(row.at(positions)));
    labels.push_back({static_cast<int>(rows.whole(row, points, 1, point_count, "a point")) - 1,
                      static_cast<LabelPosition>(name - label_position_names.begin())});
  }
  return labels;
}

}  // namespace subtour
