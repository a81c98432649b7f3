// The tables of a merchant or a fleet: roads with times, goods, and trucks. All throw InputError.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/byte_source.h"
#include "io/freight/city_index.h"
#include "io/loaded_instance.h"
#include "io/read_options.h"

namespace subtour {

struct RoadsWithTimes {
  LoadedInstance costs;
  std::optional<Instance> times;  // Of the same edges, if a table of those has the column.
};

[[nodiscard]] RoadsWithTimes read_roads(std::unique_ptr<ByteSource> source, ReadOptions options);

struct ListedGood {
  CityId from;
  CityId to;
  std::int64_t amount;
  double profit;
};

// These two append to the warnings.
[[nodiscard]] std::vector<ListedGood> read_goods(std::unique_ptr<ByteSource> source,
                                                 const CityIndex& cities, bool with_profits,
                                                 std::vector<std::string>& warnings);
[[nodiscard]] IdVector<CityId, std::int64_t> read_trucks(std::unique_ptr<ByteSource> source,
                                                         const CityIndex& cities,
                                                         std::vector<std::string>& warnings);

}  // namespace subtour
