// subtour generate KIND N: a random TSPLIB instance.
#include <subtour/names.h>
#include <subtour/write.h>

#include <limits>
#include <memory>
#include <ostream>

#include "cli/command.h"
#include "cli/common_options.h"

namespace subtour::cli {
namespace {

struct Options {
  api::RandomKind kind = api::RandomKind::uniform;
  int city_count = 0;
  std::uint64_t seed = 1;
};

class WriteFailed : public std::exception {};

ExitStatus run_generate(const Options& options, const Console& console) {
  try {
    api::generate_problem(options.kind, options.city_count, options.seed,
                          [&](std::string_view piece) {
                            if (!(console.out << piece)) throw WriteFailed();
                          });
  } catch (const WriteFailed&) {
    return ExitStatus::failure;  // The final flush says why.
  }
  return ExitStatus::success;
}

}  // namespace

Command generate_command() {
  const auto options = std::make_shared<Options>();
  return {.name = "generate",
          .summary = "Print a random TSPLIB instance",
          .examples = {"subtour generate uniform 1000 --seed 7 > random.tsp",
                       "subtour generate clustered 10000 | subtour bound -"},
          .arguments = {{"KIND", "uniform or clustered points, or a matrix of costs",
                         choice_of(&options->kind, api::random_kind_names())},
                        {"N", "The number of cities",
                         Integer{.target = &options->city_count,
                                 .least = 1,
                                 .most = std::numeric_limits<int>::max()}},
                        seed_argument(options->seed,
                                      "The same seed gives the same instance (default 1)")},
          .action = [options](const Console& console) { return run_generate(*options, console); }};
}

}  // namespace subtour::cli
