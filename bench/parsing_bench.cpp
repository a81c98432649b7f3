// Reading from memory, with detection of the format and one copy of the text. An item is a city.
#include <fmt/format.h>

#include <string>

#include "bench/kernel_support.h"
#include "io/read_instance.h"

namespace subtour {
namespace {

void time_reading(benchmark::State& state, RandomKind kind, const std::string& text) {
  time_kernel(state, kernel_size(kind),
              [&] { benchmark::DoNotOptimize(read_instance(memory_source("generated", text))); });
  state.SetBytesProcessed(state.iterations() * count_of(text));
}

void parse_tsplib(benchmark::State& state, RandomKind kind) {
  time_reading(state, kind, generated_text(kind, kernel_size(kind)));
}

// Named cities, with decimals in their coordinates.
void parse_csv(benchmark::State& state, RandomKind kind) {
  const Instance instance = generated_instance(kind, kernel_size(kind));
  std::string text = "name,x,y\n";
  for (const CityId city : instance.points.ids()) {
    const Point& point = instance.points[city];
    text += fmt::format("city {},{:.3f},{:.3f}\n", index_of(city), point[0] / 1e3, point[1] / 1e3);
  }
  time_reading(state, kind, text);
}

BENCHMARK_CAPTURE(parse_tsplib, uniform, RandomKind::uniform);
BENCHMARK_CAPTURE(parse_tsplib, matrix, RandomKind::matrix);
BENCHMARK_CAPTURE(parse_csv, uniform, RandomKind::uniform);

}  // namespace
}  // namespace subtour
