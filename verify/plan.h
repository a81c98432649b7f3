// The check of a plan for a merchant or a fleet, rule by rule.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "core/freight.h"

namespace subtour {

enum class Carries : std::uint8_t { any_part, everything };

// The first rule that the trips break, for people. A route of one city stays at home. Requires
// cities that exist.
[[nodiscard]] std::optional<std::string> find_plan_fault(
    const Freight& freight, std::span<const Trip> trips, Carries carries,
    const IdVector<CityId, std::string>& names);

}  // namespace subtour
