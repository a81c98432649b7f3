// Public instances and their known values, which are kept outside the project.
//
// They are looked for in $SUBTOUR_SHARED, or else in a folder `shared` beside the checkout.
#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace subtour {

// A row of instances/reference.tsv.
struct ReferenceRow {
  std::string name;
  std::string collection;  // "tsplib", "dimacs", "national", "atsp" and so on.
  std::string path;        // Ready to open.
  std::int32_t cities = 0;
  std::optional<double> two_factor;
  std::optional<double> held_karp;
  std::optional<double> optimum;
};

[[nodiscard]] bool has_shared_files();

// The path of a file in the folder `instances`, such as "tsplib/pcb442.tsp".
[[nodiscard]] std::string shared_instance_path(std::string_view file);

// Empty without the shared files.
[[nodiscard]] std::vector<ReferenceRow> reference_rows();

// The path of a file of the project itself, such as "tests/inputs/clean.tsp".
[[nodiscard]] std::string project_path(std::string_view file);

}  // namespace subtour

#define SKIP_WITHOUT_SHARED_FILES()   \
  if (!::subtour::has_shared_files()) \
  GTEST_SKIP() << "needs the public instances in ../shared or $SUBTOUR_SHARED"
