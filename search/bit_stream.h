// Whole numbers in Elias's gamma code: n takes 2 floor(log2(n + 1)) + 1 bits, so 0 takes one.
#pragma once

#include <bit>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace subtour::search {

class BitWriter {
 public:
  // Requires a number below 2^64 - 1.
  void put(std::uint64_t number) {
    const int digits = static_cast<int>(std::bit_width(++number)) - 1;
    for (int at = 0; at < digits; ++at) put_bit(false);
    for (int at = digits; at >= 0; --at) put_bit((number >> at & 1U) != 0);
  }
  void put_signed(std::int64_t number) { put(number < 0 ? -2 * number - 1 : 2 * number); }

  [[nodiscard]] std::string take() && {
    bytes_.shrink_to_fit();
    return std::move(bytes_);
  }

 private:
  void put_bit(bool bit) {
    if (count_ % 8 == 0) bytes_.push_back('\0');
    if (bit) bytes_.back() = static_cast<char>(bytes_.back() | 1 << count_ % 8);
    ++count_;
  }

  std::string bytes_;
  std::size_t count_ = 0;
};

// Throws std::out_of_range on bytes that no BitWriter made.
class BitReader {
 public:
  explicit BitReader(std::string_view bytes) : bytes_(bytes) {}

  std::uint64_t take() {
    int digits = 0;
    while (!take_bit()) {
      if (++digits == 64) throw std::out_of_range("a packed number is too long");
    }
    std::uint64_t number = 1;
    while (digits-- > 0) number = number << 1U | (take_bit() ? 1U : 0U);
    return number - 1;
  }
  std::int64_t take_signed() {
    const std::uint64_t code = take();
    return static_cast<std::int64_t>(code % 2 == 0 ? code / 2 : ~(code / 2));
  }

 private:
  bool take_bit() {
    const auto byte = static_cast<unsigned char>(bytes_.at(count_ / 8));
    return (byte >> count_++ % 8 & 1U) != 0;
  }

  std::string_view bytes_;
  std::size_t count_ = 0;
};

}  // namespace subtour::search
