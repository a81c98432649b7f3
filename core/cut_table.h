// Cuts as files hold them: each is one step of a derivation, from sets and earlier cuts.
// docs/tour-proofs.md says what each rule concludes, and why.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/city_set.h"
#include "core/instance.h"

namespace subtour {

// Checkpoints store these numbers.
enum class CutRule : std::uint8_t {
  sum,    // Multiples of cuts, and of the subtour cuts of sets.
  comb,   // The first set is the handle, and the others are the teeth.
  pair,   // Two combs, and the teeth that count once.
  round,  // One cut, a modulus, and sets with their residues.
  lift,   // One cut, the terms that replace its own, and witnesses.
};

inline constexpr std::array<std::string_view, 5> cut_rule_names = {"sum", "comb", "pair", "round",
                                                                   "lift"};

struct CutTable {
  struct Multiple {
    std::int32_t index;
    std::int32_t factor = 1;
    auto operator<=>(const Multiple&) const = default;
  };

  struct Step {
    CutRule rule = CutRule::sum;
    std::vector<Multiple> cuts{};
    std::vector<Multiple> sets{};
    std::int32_t modulus = 1;
    std::vector<CityPair> witnesses{};  // What u is to the old cut, v is to the new one.
    bool operator==(const Step&) const = default;
  };

  std::vector<CitySet> sets;
  std::vector<Step> cuts;
};

}  // namespace subtour
