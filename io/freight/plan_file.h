// The table of a plan: a row for each loading and unloading, and for each stop that has neither.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/freight.h"
#include "io/freight/city_index.h"
#include "io/tokenizer.h"

namespace subtour {

// Requires trips that keep the rules, each with the time at each of its stops.
[[nodiscard]] std::string plan_table(std::span<const Trip> trips,
                                     std::span<const std::vector<double>> times,
                                     const CityIndex& cities);

// The columns `time` and `aboard` follow from the others, and are not read. Throws InputError, also
// if what a truck unloads is not what it has loaded.
[[nodiscard]] std::vector<Trip> read_plan(Tokenizer& text, const CityIndex& cities);

}  // namespace subtour
