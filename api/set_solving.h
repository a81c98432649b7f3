// What the solves for independent sets and for labels have in common.
#pragma once

#include <subtour/independent_set.h>

#include <cstdint>

#include "io/input_error.h"
#include "solver/independent_set/independent_set.h"
#include "verify/packing.h"

namespace subtour::api {

// Requires checked options, which outlive the result. The time limit runs from now.
[[nodiscard]] mis::Options internal_options(const SetOptions& options);

// Throws std::logic_error unless the verdict on its answer bears the result out.
[[nodiscard]] SetOutcome checked_outcome(const mis::Result& result, const PackingVerdict& verdict);

// Refuses a negative weight, and a total beyond the limit.
void add_to_total(std::int64_t weight, std::int64_t& total);

// A fault that `check` finds in a file rejects the answer.
template <class Check>
[[nodiscard]] SetVerdict public_verdict(const Check& check) {
  try {
    const PackingVerdict verdict = check();
    return {verdict.valid, verdict.weight, verdict.reason};
  } catch (const subtour::InputError& error) {
    return {.reason = error.what()};
  }
}

}  // namespace subtour::api
