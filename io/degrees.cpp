#include "io/degrees.h"

#include <fmt/format.h>

#include <utility>

#include "io/input_error.h"
#include "io/tokenizer.h"

namespace subtour {

IdVector<CityId, std::int32_t> read_degrees(std::unique_ptr<ByteSource> source,
                                            std::int32_t city_count, std::int64_t most_total) {
  Tokenizer text(std::move(source));
  IdVector<CityId, std::int32_t> degrees;
  std::int64_t total = 0;
  std::int64_t last_line = 1;
  for (std::int32_t city = 1; city <= city_count; ++city) {
    if (!text.find_token()) {
      throw InputError(
          text.file(), last_line,
          fmt::format("expected {} degrees, one for each city, found {}", city_count, city - 1));
    }
    last_line = text.line();
    const std::int64_t degree =
        text.take_integer(fmt::format("a whole number as the degree of city {}", city));
    if (degree < 0) text.fail(fmt::format("city {} has the negative degree {}", city, degree));
    if (degree > most_total - total) {
      text.fail(fmt::format("the degrees add up to more than the limit of {}", most_total));
    }
    total += degree;
    degrees.push_back(static_cast<std::int32_t>(degree));
  }
  if (text.find_token()) {
    text.fail_expecting(fmt::format("only {} degrees, one for each city", city_count));
  }
  return degrees;
}

}  // namespace subtour
