// Two classes with the same members, so that one function says both how a value is written and how
// it is read. The reader checks the limits that the writer ignores.
//
// A whole number takes seven bits a byte, the lowest first, and a set top bit says that more
// follow. One that may be negative is doubled first, or if it is, its complement is doubled and
// raised by 1.
#pragma once

#include <gmpxx.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "solver/tour/state/state_bytes.h"

namespace subtour {

class ByteWriter {
 public:
  static constexpr bool reads = false;
  // What a function takes to transfer a T.
  template <class T>
  using Ref = const T&;

  template <class Whole>
  void number(Whole value, std::uint64_t /*limit*/ = 0) {
    auto rest = static_cast<std::uint64_t>(value);
    for (; rest >= 0x80; rest >>= 7U) bytes.push_back(static_cast<char>(rest | 0x80U));
    bytes.push_back(static_cast<char>(rest));
  }
  void signed_number(std::int64_t value) {
    number(static_cast<std::uint64_t>(value) << 1U ^ static_cast<std::uint64_t>(value >> 63));
  }
  // Eight bytes, the lowest first.
  template <class Word>
  void word(Word value) {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    for (unsigned shift = 0; shift < 64; shift += 8)
      bytes.push_back(static_cast<char>(bits >> shift));
  }
  void text(std::string_view value) {
    number(value.size());
    bytes += value;
  }
  void fraction(const mpq_class& value) { text(value.get_str()); }
  void require(bool /*holds*/) {}

  template <class Items, class Transfer>
  void list(const Items& items, const Transfer& transfer) {
    number(items.size());
    for (const auto& item : items) transfer(item);
  }
  // For a std::optional or a std::shared_ptr.
  template <class Holder, class Transfer>
  void maybe(const Holder& holder, const Transfer& transfer) {
    number(holder ? 1 : 0);
    if (holder) transfer(*holder);
  }

  std::string bytes;
};

class ByteReader {
 public:
  static constexpr bool reads = true;
  template <class T>
  using Ref = T&;

  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  // Below the limit.
  template <class Whole>
  void number(Whole& value, std::uint64_t limit = limit_of<Whole>()) {
    const std::uint64_t bits = take_number();
    require(bits < limit);
    value = static_cast<Whole>(bits);
  }
  template <class Whole>
  void signed_number(Whole& value) {
    const std::uint64_t bits = take_number();
    const auto wide = static_cast<std::int64_t>(bits >> 1U ^ (0 - (bits & 1U)));
    require(std::in_range<Whole>(wide));
    value = static_cast<Whole>(wide);
  }
  template <class Word>
  void word(Word& value) {
    std::uint64_t bits = 0;
    for (unsigned shift = 0; shift < 64; shift += 8) bits |= take_byte() << shift;
    value = std::bit_cast<Word>(bits);
    if constexpr (std::is_floating_point_v<Word>) require(!std::isnan(value));
  }
  void text(std::string& value) {
    value = rest_.substr(0, take_count());
    rest_.remove_prefix(value.size());
  }
  void fraction(mpq_class& value) {
    std::string digits;
    text(digits);
    require(value.set_str(digits, /*base=*/10) == 0 && sgn(value.get_den()) > 0);
    value.canonicalize();
  }
  static void require(bool holds) {
    if (!holds) throw BadState("is a damaged checkpoint");
  }

  template <class Items, class Transfer>
  void list(Items& items, const Transfer& transfer) {
    items.resize(take_count());
    for (auto& item : items) transfer(item);
  }
  template <class T, class Transfer>
  void maybe(std::optional<T>& holder, const Transfer& transfer) {
    holder.reset();
    if (take_number() != 0) transfer(holder.emplace());
  }
  template <class T, class Transfer>
  void maybe(std::shared_ptr<const T>& holder, const Transfer& transfer) {
    const std::shared_ptr<T> value = take_number() != 0 ? std::make_shared<T>() : nullptr;
    if (value) transfer(*value);
    holder = value;
  }

  [[nodiscard]] bool is_at_end() const { return rest_.empty(); }

 private:
  template <class Whole>
  static constexpr std::uint64_t limit_of() {
    return std::is_same_v<Whole, bool> ? 2 : std::uint64_t{1} << (8 * sizeof(Whole) - 1);
  }

  std::uint64_t take_byte() {
    require(!rest_.empty());
    const auto byte = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    return byte;
  }
  std::uint64_t take_number() {
    std::uint64_t bits = 0;
    for (unsigned shift = 0;; shift += 7) {
      require(shift < 64);
      const std::uint64_t byte = take_byte();
      bits |= (byte & 0x7fU) << shift;
      if (byte < 0x80) return bits;
    }
  }
  // Each item takes a byte at least.
  std::int32_t take_count() {
    std::int32_t count = 0;
    number(count);
    require(std::cmp_less_equal(count, rest_.size()));
    return count;
  }

  std::string_view rest_;
};

}  // namespace subtour
