#include "cli/failure.h"

#include <new>

#include "cli/command.h"

namespace subtour::cli {
namespace {

std::string usage_words(const api::ArgumentError& error) {
  switch (error.rule()) {
    case api::Rule::ends_differ:
      return "--from and --to name the same city; for a round trip, give neither";
    case api::Rule::exact_needs_nested_cuts:
      return "--exact does not work with --relaxation blossom or comb; use subtour";
    case api::Rule::certificate_needs_all_subtours:
      return "--certificate needs --relaxation subtour, blossom or comb; --exact works with the "
             "weaker ones too";
    case api::Rule::capacity_needs_fractional:
      return "--capacity needs --fractional";
    case api::Rule::start_needs_round_trip:
      return "--start is for round trips; a path starts at --from";
    case api::Rule::stops_are_limited:
      return error.what() + std::string("; list the stops with --visit");
    case api::Rule::map_needs_places:
      return "--output as GeoJSON or GPX needs latitudes and longitudes; if the coordinates are "
             "such, give --metric haversine";
    default:
      return error.what();
  }
}

}  // namespace

ExitStatus report_failure(const std::exception_ptr& failure, const Console& console) {
  try {
    std::rethrow_exception(failure);
  } catch (const api::ArgumentError& error) {
    return console.fail(ExitStatus::bad_input, usage_words(error));
  } catch (const api::InputError& error) {
    return console.fail(ExitStatus::bad_input, error.what());
  } catch (const UsageError& error) {
    return console.fail(ExitStatus::bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return console.fail(ExitStatus::failure, "out of memory");
  } catch (const std::exception& error) {
    return console.fail(ExitStatus::failure, error.what());
  }
}

}  // namespace subtour::cli
