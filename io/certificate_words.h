// The words and lines that all versions of a certificate are made of. The readers throw InputError.
#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/certificate.h"
#include "io/tokenizer.h"

namespace subtour::certificate_words {

inline constexpr std::string_view first_word = "subtour-certificate";

// The first three lines.
[[nodiscard]] std::string heading_text(std::int32_t version, std::uint64_t fingerprint,
                                       const TourShape& shape);
// Two numbers, which count from 1 in the file, and a fraction.
void add_line(std::string& text, std::int32_t first, std::int32_t second, const mpq_class& value);
void add_nested(std::string& text, const std::vector<Certificate::Node>& nodes,
                const std::vector<Certificate::Cut>& cuts);

// The next token on the line, or nothing.
[[nodiscard]] std::string_view peek_word(Tokenizer& text);
[[nodiscard]] bool take_word_if(Tokenizer& text, std::string_view word);
void start_line(Tokenizer& text, std::string_view keyword);
void end_line(Tokenizer& text);
[[nodiscard]] std::int32_t take_whole(Tokenizer& text, std::string_view what,
                                      std::int32_t least = 0);
[[nodiscard]] mpq_class take_fraction(Tokenizer& text, std::string_view what);
void take_own_number(Tokenizer& text, std::string_view kind, std::int32_t expected);

[[nodiscard]] std::uint64_t read_fingerprint(Tokenizer& text);
[[nodiscard]] TourShape read_shape(Tokenizer& text);
void read_nested(Tokenizer& text, std::vector<Certificate::Node>& nodes,
                 std::vector<Certificate::Cut>& cuts);
void read_end(Tokenizer& text);

// Reads "`keyword` COUNT", and then that many lines by `read_line`, which is given their numbers.
template <class ReadLine>
void read_section(Tokenizer& text, std::string_view keyword, ReadLine read_line) {
  start_line(text, keyword);
  const std::int32_t count = take_whole(text, "a count");
  end_line(text);
  for (std::int32_t done = 0; done < count; ++done) {
    if (!text.find_token() || is_letter(text.peek())) {
      text.fail_expecting(fmt::format("{} more of the {} {}", count - done, count, keyword));
    }
    read_line(done + 1);
    end_line(text);
  }
}

}  // namespace subtour::certificate_words
