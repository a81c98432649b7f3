// A cursor over a text of any length, which knows the line that it is on.
//
// A token is a run of characters other than space. Lines end with LF, CR LF or CR. The text passes
// through one buffer of fixed size, so a view that is returned lasts until the next call.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/byte_source.h"
#include "io/text.h"

namespace subtour {

class Tokenizer {
 public:
  // Decodes `source`: see io/encoding.h.
  explicit Tokenizer(std::unique_ptr<ByteSource> source);

  [[nodiscard]] const std::string& file() const { return source_->name(); }
  [[nodiscard]] std::int64_t line() const { return line_; }
  // Throws an InputError for the current line.
  [[noreturn]] void fail(const std::string& cause) const;
  // Fails with "expected `what`, found ..." and the token at the cursor.
  [[noreturn]] void fail_expecting(std::string_view what);

  // Moves to the next token on this line. False if there is none.
  bool find_token_in_line() {
    while (has_byte() && is_blank(*at_)) ++at_;
    return at_ != end_ && !is_line_break(*at_);
  }
  // Moves to the next token on any line. False at the end of the text.
  bool find_token() {
    while (!find_token_in_line()) {
      if (at_ == end_) return false;
      skip_line_break();
    }
    return true;
  }

  // The character at the cursor. Requires that a token was just found.
  [[nodiscard]] char peek() const { return *at_; }
  // The token at the cursor, which does not move. One of absurd length is cut short.
  [[nodiscard]] std::string_view peek_token();
  // Requires that the last call of `peek` or `peek_token` showed that many characters.
  void advance(std::size_t count) { at_ += count; }

  // Takes the token at the cursor if it is a whole number of few digits, and no other. This is the
  // fast way through nearly all of a large file.
  std::optional<std::int64_t> take_plain_integer() {
    constexpr std::ptrdiff_t most_digits = 15;  // Exact as a double.
    const char* stop = at_;
    std::uint64_t value = 0;
    for (; is_digit(*stop); ++stop) value = 10 * value + static_cast<std::uint64_t>(*stop - '0');
    if (stop == at_ || stop - at_ > most_digits || !is_space(*stop)) return std::nullopt;
    at_ = stop;
    return static_cast<std::int64_t>(value);
  }
  // Takes the integer at the cursor, or fails expecting `what`.
  std::int64_t take_integer(std::string_view what);
  // Takes the number at the cursor, or fails expecting `what`. Infinity is a number only with a
  // positive sign, and if allowed.
  double take_number(std::string_view what, bool allow_infinity = false) {
    if (const auto plain = take_plain_integer()) return static_cast<double>(*plain);
    return take_any_number(what, allow_infinity);
  }
  // Takes what is left of the line. Returns it without outer space, and cut short if very long.
  std::string take_rest_of_line();
  // Takes what is left of the line as it stands, and the line break. False at the end of the text.
  bool take_line(std::string& line);
  // As much of the unread text as the buffer holds.
  [[nodiscard]] std::string_view peek_ahead();
  // Takes that much. Empty only at the end of the text. Lines are not counted.
  std::string_view take_block();
  // Says that so many entries of a matrix follow, which may repeat: see io/limits.h. A claim that
  // the file is too small for counts for nothing.
  void expect_costs(std::int64_t count);
  // Reads to the end, so that the checksum of a gzipped file is tested.
  void skip_to_end();

 private:
  bool has_byte() { return at_ != end_ || refill(); }
  // Moves the unread bytes to the front of the buffer and reads more. False if there are no more.
  bool refill();
  void skip_line_break();
  double take_any_number(std::string_view what, bool allow_infinity);

  std::unique_ptr<ByteSource> source_;
  std::vector<char> buffer_;
  const char* at_;   // The unread bytes are [at_, end_),
  const char* end_;  // and *end_ is '\0', which stops every scan for digits.
  bool source_ended_ = false;
  std::int64_t line_ = 1;
};

}  // namespace subtour
