#include "io/tokenizer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "io/encoding.h"
#include "io/input_error.h"
#include "io/limits.h"

namespace subtour {
namespace {

constexpr std::ptrdiff_t longest_token = 1024;

// A small file needs no large buffer. A size of 0 says nothing, as files in /proc have it.
std::size_t buffer_size_for(const ByteSource& source) {
  constexpr std::int64_t largest = 1 << 18;
  const std::int64_t bytes = source.most_bytes().value_or(0);
  return static_cast<std::size_t>(bytes == 0 ? largest : std::min(bytes + longest_token, largest));
}

}  // namespace

Tokenizer::Tokenizer(std::unique_ptr<ByteSource> source)
    : source_(decoded(std::move(source))),
      buffer_(buffer_size_for(*source_) + 1),
      at_(buffer_.data()),
      end_(at_) {}

void Tokenizer::fail(const std::string& cause) const { throw InputError(file(), line_, cause); }

void Tokenizer::fail_expecting(std::string_view what) {
  const std::string_view token = peek_token();
  if (!token.empty()) fail(fmt::format("expected {}, found {}", what, in_quotes(token)));
  fail(fmt::format("expected {}, found the end of the {}", what, has_byte() ? "line" : "file"));
}

std::string_view Tokenizer::peek_token() {
  if (end_ - at_ < longest_token) refill();
  const char* const limit = at_ + std::min(longest_token, end_ - at_);
  return {at_, std::find_if(at_, limit, [](char c) { return is_space(c); })};
}

std::int64_t Tokenizer::take_integer(std::string_view what) {
  if (const auto plain = take_plain_integer()) return *plain;
  const std::string_view token = peek_token();
  const std::optional<std::int64_t> value = parse_integer(token);
  if (!value || std::ssize(token) == longest_token) fail_expecting(what);
  advance(token.size());
  return *value;
}

double Tokenizer::take_any_number(std::string_view what, bool allow_infinity) {
  const std::string_view token = peek_token();
  const std::optional<double> value = parse_number(token);
  if (!value || std::isnan(*value) || std::ssize(token) == longest_token) fail_expecting(what);
  if (std::isinf(*value)) {
    if (!allow_infinity || *value < 0.0) fail_expecting(what);
  } else if (std::abs(*value) > input_limit::magnitude) {
    fail_expecting(fmt::format("{} of size at most {:g}", what, input_limit::magnitude));
  }
  advance(token.size());
  return *value;
}

std::string Tokenizer::take_rest_of_line() {
  std::string text;
  find_token_in_line();
  for (; has_byte() && !is_line_break(*at_); ++at_) {
    if (std::ssize(text) < longest_token) text += *at_;
  }
  while (!text.empty() && is_blank(text.back())) text.pop_back();
  return text;
}

bool Tokenizer::take_line(std::string& line) {
  line.clear();
  if (!has_byte()) return false;
  while (has_byte()) {
    const char* const stop = std::find_if(at_, end_, [](char c) { return is_line_break(c); });
    line.append(at_, stop);
    at_ = stop;
    if (std::ssize(line) > input_limit::row_bytes)
      fail(fmt::format("the limit for a line is {} bytes", input_limit::row_bytes));
    if (at_ == end_) continue;
    skip_line_break();
    break;
  }
  return true;
}

std::string_view Tokenizer::peek_ahead() {
  has_byte();
  return {at_, end_};
}

std::string_view Tokenizer::take_block() {
  const std::string_view block = peek_ahead();
  at_ = end_;
  return block;
}

void Tokenizer::expect_costs(std::int64_t count) {
  const std::int64_t fewest_bytes = 2 * count - 1;
  if (fewest_bytes <= source_->most_bytes().value_or(fewest_bytes))
    source_->expect_repeats(count * input_limit::unpacked_bytes_per_cost);
}

void Tokenizer::skip_to_end() {
  while (has_byte()) at_ = end_;
}

bool Tokenizer::refill() {
  if (source_ended_) return false;
  const std::size_t buffer_size = buffer_.size() - 1;
  const auto kept = static_cast<std::size_t>(end_ - at_);
  std::memmove(buffer_.data(), at_, kept);
  const std::size_t added = source_->read({buffer_.data() + kept, buffer_size - kept});
  source_ended_ = kept + added < buffer_size;
  buffer_[kept + added] = '\0';
  at_ = buffer_.data();
  end_ = at_ + kept + added;
  return added > 0;
}

void Tokenizer::skip_line_break() {
  const char first = *at_++;
  if (first == '\r' && has_byte() && *at_ == '\n') ++at_;
  if (has_byte()) ++line_;  // The break that ends the text starts no line.
}

}  // namespace subtour
