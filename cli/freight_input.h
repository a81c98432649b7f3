// The arguments that describe a merchant or a fleet, and the reading of them.
#pragma once

#include <subtour/freight.h>

#include <optional>
#include <string>
#include <vector>

#include "cli/common_options.h"

namespace subtour::cli {

struct FreightFiles {
  std::optional<std::string> goods;
  std::optional<std::string> depot;
  std::optional<std::string> trucks;
  std::optional<int> capacity;
  std::optional<double> max_time;

  [[nodiscard]] bool is_used() const { return goods || depot || trucks || capacity || max_time; }
};

[[nodiscard]] Argument depot_argument(FreightFiles& files);
[[nodiscard]] Argument trucks_argument(FreightFiles& files);
[[nodiscard]] Argument capacity_argument(FreightFiles& files);
[[nodiscard]] Argument max_time_argument(FreightFiles& files);

struct LoadedFreight {
  api::Freight freight;
  std::vector<std::string> warnings;
  std::string reading;
};

// Throws what `report_failure` calls bad input.
[[nodiscard]] LoadedFreight load_freight(const CommonOptions& common, const FreightFiles& files);

// The lines of a report that say what was read.
[[nodiscard]] std::string input_lines(const LoadedFreight& loaded);

}  // namespace subtour::cli
