// The fuzz targets on a fixed series of damaged copies of their seeds.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "tests/fuzz/targets.h"
#include "tests/support/shared_files.h"

namespace subtour {
namespace {

std::vector<std::string> seeds_of(std::string_view target) {
  namespace fs = std::filesystem;
  std::vector<fs::path> paths(
      fs::directory_iterator(project_path("tests/fuzz/seeds/" + std::string(target))), {});
  for (const auto& entry : fs::recursive_directory_iterator(project_path("tests/inputs"))) {
    const fs::path& path = entry.path();
    const bool is_tsplib = path.extension() == ".tsp" || path.extension() == ".atsp";
    const bool is_table = path.extension() == ".csv" || path.extension() == ".txt";
    if ((is_tsplib && target == "tsplib") || (is_table && target == "table")) paths.push_back(path);
  }
  std::sort(paths.begin(), paths.end());
  std::vector<std::string> seeds;
  for (const fs::path& path : paths) {
    std::ostringstream bytes;
    if (target == "table") bytes << '\0';
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    seeds.push_back(bytes.str());
  }
  return seeds;
}

void mutate(std::string& bytes, std::mt19937& random) {
  constexpr std::array words{"-1", "0", "2147483648", "1e308", "nan", "inf", "/0", "\n",
                             "\r", " ", ",",          ";",     "\"",  ".",   ":",  "\xFF\xFE"};
  const std::size_t at = random() % (bytes.size() + 1);
  const std::size_t length = 1 + random() % 12;
  switch (random() % 6) {
    case 0:
      bytes.erase(at, length);
      break;
    case 1:
      bytes.insert(at, words[random() % words.size()]);
      break;
    case 2:
      bytes.insert(at, bytes.substr(random() % (bytes.size() + 1), length));
      break;
    case 3:
      bytes.replace(at, 1, 1, static_cast<char>('0' + random() % 10));
      break;
    case 4:
      bytes.replace(length <= 4 ? 0 : at, 1, 1, static_cast<char>(random()));
      break;
    default:
      bytes.resize(at);
  }
}

TEST(Readers, RefuseDamagedFilesOrGiveValidResults) {
  for (const FuzzTarget& target : fuzz_targets()) {
    SCOPED_TRACE(target.name);
    const std::vector<std::string> seeds = seeds_of(target.name);
    std::mt19937 random(1);
    int accepted = 0;
    for (std::size_t trial = 0; trial < 300; ++trial) {
      std::string bytes = seeds[trial % seeds.size()];
      for (auto left = 1 + random() % 3; left > 0; --left) mutate(bytes, random);
      ASSERT_NO_THROW(accepted += target.accepts(bytes) ? 1 : 0) << testing::PrintToString(bytes);
    }
    EXPECT_GT(accepted, 0);
  }
}

}  // namespace
}  // namespace subtour
