#include "io/formats/json_items.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>

#include "io/input_error.h"
#include "io/limits.h"

namespace subtour::formats {
namespace {

constexpr std::size_t longest_path = 200;

// The bytes of a text, with the line that they have reached.
struct Cursor {
  Tokenizer& text;
  std::string_view block;
  std::int64_t line = 1;
  std::int64_t bytes_without_event = 0;

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(text.file(), line, cause);
  }
  bool has_byte() {
    if (!block.empty()) return true;
    if (bytes_without_event > input_limit::row_bytes)
      fail(fmt::format("the limit for a text or a number is {} bytes", input_limit::row_bytes));
    block = text.take_block();
    bytes_without_event += std::ssize(block);
    return !block.empty();
  }
  void advance() {
    line += block[0] == '\n' ? 1 : 0;
    block.remove_prefix(1);
  }
};

// As much of an input iterator as the parser needs.
struct Bytes {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;  // NOLINT(readability-identifier-naming)
  using reference = char;       // NOLINT(readability-identifier-naming)

  Cursor* cursor;

  char operator*() const { return cursor->block[0]; }
  Bytes& operator++() {
    cursor->advance();
    return *this;
  }
  bool operator==(const Bytes& /*end*/) const { return !cursor->has_byte(); }
};

// Takes the parser's events.
class Flattener {
 public:
  // With `is_series`, each outermost object is an item.
  Flattener(Cursor& cursor, const JsonTakers& take, bool is_series) : cursor_(cursor), take_(take) {
    if (is_series) list_depth_ = 0;
  }

  bool null() { return value(""); }
  bool boolean(bool flag) { return value(flag ? "true" : "false"); }
  bool number_integer(std::int64_t number) { return value(fmt::format_int(number).c_str()); }
  bool number_unsigned(std::uint64_t number) { return value(fmt::format_int(number).c_str()); }
  // The parser has put the locale's decimal mark into the text.
  bool number_float(double /*number*/, std::string text) {
    std::ranges::replace(text, ',', '.');
    return value(text);
  }
  bool string(const std::string& text) { return value(text); }
  bool binary(const nlohmann::json::binary_t& /*bytes*/) { return value(""); }

  bool start_object(std::size_t /*size*/) { return open(JsonItem::Kind::object); }
  bool start_array(std::size_t /*size*/) { return open(JsonItem::Kind::array); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(const std::string& name) {
    constexpr std::size_t longest_key = 100;
    if (joined_depth_) return true;
    const std::size_t start = path_ends_.back();
    path_.resize(start);
    if (start > (is_in_item() ? list_.size() : 0)) path_ += '.';
    path_ += name.substr(0, longest_key);
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const std::exception& error) {
    std::string_view cause = error.what();
    cause = cause.substr(0, cause.find("; last read"));
    if (const std::size_t dash = cause.find(" - "); dash != std::string_view::npos) {
      cursor_.fail(fmt::format("the JSON is not valid: {}", cause.substr(dash + 3, 100)));
    }
    cursor_.fail("the JSON is not valid at " + in_quotes(token));
  }

  [[nodiscard]] JsonFields& rest() { return rest_; }

 private:
  [[nodiscard]] std::size_t depth() const { return path_ends_.size(); }
  [[nodiscard]] bool is_in_item() const { return list_depth_ && depth() > *list_depth_; }

  void add_field(std::string_view text) {
    if (!list_depth_ && depth() > 1 && std::ssize(rest_) >= input_limit::row_cells) return;
    if (!list_depth_ && depth() <= 1) ++outermost_fields_;
    if (std::max<std::int64_t>(std::ssize(item_.fields) + 1, outermost_fields_) >
        input_limit::row_cells) {
      cursor_.fail(fmt::format("the limit is {} values {}", input_limit::row_cells,
                               list_depth_ ? "for an item" : "outside lists"));
    }
    (list_depth_ ? item_.fields : rest_)
        .emplace_back(path_.substr(list_depth_ ? list_.size() : 0, longest_path), text);
  }

  // The key in the object at this depth, from 0, that leads to the value at hand.
  [[nodiscard]] std::string_view key_at(std::size_t level) const {
    const std::size_t start = path_ends_[level] + (path_ends_[level] > 0 ? 1 : 0);
    const std::size_t end = level + 1 < depth() ? path_ends_[level + 1] : path_.size();
    return start < end ? std::string_view(path_).substr(start, end - start) : "";
  }

  [[nodiscard]] JsonCell member_at(std::size_t level) const {
    return {.object = std::string_view(path_).substr(0, std::min(path_ends_[level], longest_path)),
            .member = key_at(level)};
  }

  void note_cells(std::string_view text) {
    if (!list_depth_ && depth() > 0 && text.empty()) take_.cell(member_at(depth() - 1));
    if (depth() < 2 || is_in_item()) return;
    JsonCell cell = member_at(depth() - 2);
    cell.value = text;
    if (list_depth_) {
      cell.index = items_;
    } else {
      cell.key = key_at(depth() - 1);
    }
    take_.cell(cell);
  }

  void join(std::string_view text) {
    std::string& joined = item_.fields.back().second;
    if (joined.back() != '[') joined += ", ";
    joined += text;
  }

  void finish_item() {
    take_.item(list_, item_);
    ++items_;
    item_.fields.clear();
    item_.kind = JsonItem::Kind::value;
    path_ = list_;
  }

  bool value(std::string_view text) {
    cursor_.bytes_without_event = 0;
    is_empty_ = false;
    if (joined_depth_) {
      join(text);
    } else {
      note_cells(text);
      add_field(text);
      if (list_depth_ == depth()) finish_item();
    }
    return true;
  }

  bool open(JsonItem::Kind kind) {
    cursor_.bytes_without_event = 0;
    if (std::ssize(path_ends_) == input_limit::nesting)
      cursor_.fail(
          fmt::format("the limit for nested lists and objects is {}", input_limit::nesting));
    if (joined_depth_) {
      join("[");
    } else if (list_depth_ == depth()) {
      item_.kind = kind;
    } else if (list_depth_ &&
               (kind == JsonItem::Kind::array || item_.kind == JsonItem::Kind::array)) {
      add_field("[");
      joined_depth_ = depth();
    } else if (kind == JsonItem::Kind::array) {
      list_ = path_;
      items_ = 0;
      list_depth_ = depth() + 1;
    }
    path_ends_.push_back(path_.size());
    is_empty_ = true;
    return true;
  }

  bool close() {
    if (std::exchange(is_empty_, false) && depth() > 1 && !is_in_item())
      take_.cell(member_at(depth() - 2));
    if (list_depth_ == depth()) list_depth_.reset();
    path_ends_.pop_back();
    if (joined_depth_) item_.fields.back().second += ']';
    if (joined_depth_ == depth()) joined_depth_.reset();
    if (list_depth_ == depth()) finish_item();
    return true;
  }

  Cursor& cursor_;
  const JsonTakers& take_;
  std::string path_;                         // In an item: the list's path, and then the field's.
  std::vector<std::size_t> path_ends_;       // For each open array or object.
  std::string list_;                         // The path of the list that is open.
  std::optional<std::size_t> list_depth_;    // At which its items stand.
  std::optional<std::size_t> joined_depth_;  // Of the array that is being joined into one field.
  JsonItem item_;
  std::int64_t items_ = 0;  // Of the list that is open.
  bool is_empty_ = false;   // The innermost array or object, so far.
  JsonFields rest_;
  std::int64_t outermost_fields_ = 0;
};

// Whether the first line is a whole object, and another follows.
bool starts_series(std::string_view head) {
  const std::size_t end = head.find('\n');
  const std::size_t next = head.find_first_not_of(" \t\r\n", end);
  if (!head.starts_with('{') || next == std::string_view::npos || head[next] != '{') return false;
  return head[head.find_last_not_of(" \t\r\n", end)] == '}';
}

}  // namespace

JsonFields stream_json(Tokenizer& text, const JsonTakers& take) {
  text.find_token();
  const bool is_series = starts_series(text.peek_ahead());
  Cursor cursor{.text = text, .line = text.line()};
  Flattener flattener(cursor, take, is_series);
  do {
    nlohmann::json::sax_parse(Bytes{&cursor}, Bytes{&cursor}, &flattener,
                              nlohmann::json::input_format_t::json,
                              /*strict=*/false, /*ignore_comments=*/true);
    while (cursor.has_byte() && is_space(cursor.block[0])) cursor.advance();
  } while (is_series && cursor.has_byte());
  if (cursor.has_byte())
    cursor.fail("expected nothing after the JSON, found " + in_quotes(cursor.block));
  return std::move(flattener.rest());
}

}  // namespace subtour::formats
