// What `merchant` and `fleet` print.
#pragma once

#include <subtour/freight.h>

#include <string>

#include "cli/freight_input.h"
#include "cli/session.h"

namespace subtour::cli {

// What one of the two calls its value and its bound.
struct PlanWords {
  const char* value_key;
  const char* bound_key;
  const char* value_label;
  const char* bound_label;
};

inline constexpr PlanWords merchant_words{"profit", "upper_bound", "Profit", "Upper bound"};
inline constexpr PlanWords fleet_words{"cost", "lower_bound", "Cost", "Lower bound"};

[[nodiscard]] std::string plan_json(const PlanWords& words, const api::Freight& freight,
                                    const api::Plan& plan, const RunSeconds& seconds);
[[nodiscard]] std::string plan_lines(const PlanWords& words, const api::Plan& plan,
                                     const RunSeconds& seconds);
// Each truck's stops, with their times and what is done there.
[[nodiscard]] std::string trip_lines(const api::Freight& freight, const api::Plan& plan);
[[nodiscard]] std::string plan_progress_text(const PlanWords& words, const api::PlanProgress& now);
[[nodiscard]] LastResort plan_last_resort(const PlanWords& words, bool json);

}  // namespace subtour::cli
