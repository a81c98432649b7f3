#include "io/encoding.h"

#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <utility>

namespace subtour {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

constexpr bool is_surrogate(char32_t code) { return code >= 0xD800 && code < 0xE000; }
constexpr bool is_high_surrogate(char32_t code) { return code >= 0xD800 && code < 0xDC00; }

constexpr std::size_t utf8_length(char32_t code) {
  if (code < 0x80) return 1;
  if (code < 0x800) return 2;
  return code < 0x10000 ? 3 : 4;
}

void append_utf8(std::string& text, char32_t code) {
  constexpr std::array<char32_t, 4> lead = {0x00, 0xC0, 0xE0, 0xF0};
  std::size_t left = utf8_length(code) - 1;
  text += static_cast<char>(lead[left] | (code >> (6 * left)));
  while (left-- > 0) text += static_cast<char>(0x80 | ((code >> (6 * left)) & 0x3F));
}

// The character of two or more bytes that `text` starts with, if there is a valid one.
std::optional<char32_t> leading_multibyte(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > text.size()) return std::nullopt;
  char32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return std::nullopt;
    code = (code << 6) | (byte & 0x3F);
  }
  if (utf8_length(code) != length || is_surrogate(code) || code > 0x10FFFF) return std::nullopt;
  return code;
}

class DecodedSource final : public ByteSource {
 public:
  explicit DecodedSource(std::unique_ptr<ByteSource> source)
      : ByteSource(source->name()), source_(std::move(source)) {
    std::string head = read_raw(4);  // Holds any mark, and a whole number of UTF-16 units.
    if (head.starts_with("\xEF\xBB\xBF")) {
      head.erase(0, 3);
    } else if (head.starts_with("\xFF\xFE") || head.starts_with("\xFE\xFF")) {
      utf16_ = head[0] == '\xFF' ? std::endian::little : std::endian::big;
      head.erase(0, 2);
    } else if (head.size() == 4 && (head[0] == '\0') != (head[1] == '\0')) {
      utf16_ = head[1] == '\0' ? std::endian::little : std::endian::big;  // ASCII, with no mark.
    }
    if (utf16_) {
      decode_utf16(head);
    } else {
      ready_ = head;
    }
  }

  std::size_t read(std::span<char> block) override {
    while (utf16_ && ready_.size() < block.size()) {
      const std::string units = read_raw(1U << 16U);
      if (units.empty()) break;
      decode_utf16(units);
    }
    const std::size_t count = ready_.copy(block.data(), block.size());
    ready_.erase(0, count);
    return utf16_ ? count : count + source_->read(block.subspan(count));
  }

  [[nodiscard]] std::optional<std::int64_t> most_bytes() const override {
    const std::optional<std::int64_t> bytes = source_->most_bytes();
    return bytes && utf16_ ? std::optional(*bytes / 2 * 3) : bytes;
  }

  void expect_repeats(std::int64_t bytes) override { source_->expect_repeats(bytes); }

 private:
  std::string read_raw(std::size_t size) {
    std::string bytes(size, '\0');
    bytes.resize(source_->read(bytes));
    return bytes;
  }

  void decode_utf16(std::string_view bytes) {
    const std::size_t high = utf16_ == std::endian::little ? 1 : 0;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
      add_unit(static_cast<unsigned char>(bytes[at + high]) * 256U +
               static_cast<unsigned char>(bytes[at + 1 - high]));
    }
  }

  void add_unit(char32_t unit) {
    const char32_t first = std::exchange(high_surrogate_, is_high_surrogate(unit) ? unit : 0);
    if (first != 0 && is_surrogate(unit) && !is_high_surrogate(unit)) {
      append_utf8(ready_, 0x10000 + ((first - 0xD800) << 10U) + (unit - 0xDC00));
      return;
    }
    if (first != 0) append_utf8(ready_, replacement_character);
    if (is_high_surrogate(unit)) return;
    append_utf8(ready_, is_surrogate(unit) ? replacement_character : unit);
  }

  std::unique_ptr<ByteSource> source_;
  std::optional<std::endian> utf16_;
  char32_t high_surrogate_ = 0;  // The last unit, if it waits for its second half.
  std::string ready_;            // Decoded, and not yet handed out.
};

}  // namespace

std::unique_ptr<ByteSource> decoded(std::unique_ptr<ByteSource> source) {
  return std::make_unique<DecodedSource>(std::move(source));
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const std::optional<char32_t> multibyte = leading_multibyte(text);
    if (!multibyte && (text[0] & 0x80) != 0) return false;
    text.remove_prefix(multibyte ? utf8_length(*multibyte) : 1);
  }
  return true;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::optional<char32_t> multibyte = leading_multibyte(text);
    char32_t code = multibyte.value_or(static_cast<unsigned char>(text[0]));
    text.remove_prefix(multibyte ? utf8_length(code) : 1);
    if (code == '\t') code = ' ';
    const bool is_control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    append_utf8(result, is_control ? '?' : code);
  }
  return result;
}

}  // namespace subtour
