// Light sets of vectors that add up to 0 modulo 2, and of which an odd number are *odd*.
//
// Finding the lightest is as hard as decoding a linear code, and this is a decoder's heuristic
// (Fossorier and Lin). Take a basis greedily, the light vectors first. Each other vector closes one
// *circuit* with it. An odd circuit is then made lighter by adding even ones, for as long as that
// gains. Each pass disturbs the weights at random, and so has another basis.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/deadline.h"

namespace subtour {

struct ParityVector {
  std::vector<std::int32_t> ones;  // Its coordinates that are 1, each once.
  bool is_odd = false;
  double weight = 0.0;  // Above 0.
};

struct OddCircuit {
  std::vector<std::int32_t> vectors;  // Their places.
  double weight;
};

// Some that weigh less than the limit, the lightest first and none twice. Very many vectors are
// searched in windows, so related ones should have places near each other. At the deadline it
// throws Stopped.
[[nodiscard]] std::vector<OddCircuit> find_odd_circuits(std::span<const ParityVector> vectors,
                                                        double limit, std::uint64_t seed,
                                                        const Deadline& deadline);

}  // namespace subtour
