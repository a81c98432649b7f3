#include "cli/file_options.h"

#include <algorithm>
#include <utility>

#include "cli/shape_options.h"
#include "io/input_error.h"
#include "io/tour_file.h"
#include "io/write/svg.h"
#include "verify/verify.h"

namespace subtour::cli {

UserTour read_valid_tour(const std::string& path, std::unique_ptr<ByteSource> source,
                         const Instance& instance, const TourShape& shape) {
  Tokenizer text(std::move(source));
  if (!text.find_token()) text.fail_expecting("a tour");
  std::vector<CityId> cities =
      facing_forward(instance, shape, read_tour(text, instance.city_count));
  const TourVerdict verdict = verify_tour(instance, shape, cities);
  if (!verdict.length) throw InputError(input_name(path), "not a valid tour: " + verdict.reason);
  if (!shape.open) std::rotate(cities.begin(), std::ranges::find(cities, CityId{0}), cities.end());
  return {std::move(cities), *verdict.length};
}

void require_coordinates(const CommonOptions& options, const Instance& instance) {
  if (can_draw(instance)) return;
  throw InputError(input_name(options.file), "--svg needs coordinates, and the file has none");
}

}  // namespace subtour::cli
