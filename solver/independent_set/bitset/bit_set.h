// A set of small numbers in a fixed count of words.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace subtour::mis {

template <int words>
class BitSet {
 public:
  static constexpr int capacity = 64 * words;

  [[nodiscard]] bool has(int item) const { return (words_[word_of(item)] & bit_of(item)) != 0; }
  void add(int item) { words_[word_of(item)] |= bit_of(item); }
  void remove(int item) { words_[word_of(item)] &= ~bit_of(item); }

  [[nodiscard]] bool empty() const {
    std::uint64_t any = 0;
    for (const std::uint64_t word : words_) any |= word;
    return any == 0;
  }
  // -1 if it is empty.
  [[nodiscard]] int first() const {
    for (int at = 0; at < words; ++at) {
      if (words_[at] != 0) return 64 * at + std::countr_zero(words_[at]);
    }
    return -1;
  }
  // Requires an item.
  [[nodiscard]] int front() const {
    int at = 0;
    while (at + 1 < words && words_[at] == 0) ++at;
    return 64 * at + std::countr_zero(words_[at]);
  }
  [[nodiscard]] bool has_several() const {
    std::uint64_t several = 0;
    int filled = 0;
    for (const std::uint64_t word : words_) {
      several |= word & (word - 1);
      filled += word != 0 ? 1 : 0;
    }
    return several != 0 || filled > 1;
  }

  // In ascending order.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (int at = 0; at < words; ++at) {
      for (std::uint64_t word = words_[at]; word != 0; word &= word - 1)
        visit(64 * at + std::countr_zero(word));
    }
  }

  friend BitSet operator&(BitSet a, const BitSet& b) {
    for (int at = 0; at < words; ++at) a.words_[at] &= b.words_[at];
    return a;
  }
  friend BitSet operator|(BitSet a, const BitSet& b) {
    for (int at = 0; at < words; ++at) a.words_[at] |= b.words_[at];
    return a;
  }
  friend BitSet operator-(BitSet a, const BitSet& b) {
    for (int at = 0; at < words; ++at) a.words_[at] &= ~b.words_[at];
    return a;
  }

 private:
  static unsigned word_of(int item) { return static_cast<unsigned>(item) / 64; }
  static std::uint64_t bit_of(int item) { return std::uint64_t{1} << (item & 63); }

  std::array<std::uint64_t, words> words_{};
};

template <int words>
struct BitGraph {
  std::array<BitSet<words>, BitSet<words>::capacity> neighbours{};
  std::array<std::int64_t, BitSet<words>::capacity> weights{};  // Positive.
};

}  // namespace subtour::mis
