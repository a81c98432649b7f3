// The content of files: tours, solutions, pictures, certificates, LPs and random problems.
#pragma once

#include <subtour/bound.h>
#include <subtour/problem.h>
#include <subtour/tour.h>

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace subtour::api {

enum class TourFormat { tsplib, csv, geojson, gpx };
// By the ending ".csv", ".geojson" or ".gpx", in any letter case. Any other gives `tsplib`.
[[nodiscard]] TourFormat tour_format_of(const std::string& path);
// Refuses what `tour_text` would for any tour: the formats for maps need places on the globe.
void check_tour_format(const Problem& problem, TourFormat format);

// These two require a tour with a length and each city of the problem once. Pictures require a
// problem that `has_points`.
[[nodiscard]] std::string tour_text(const Problem& problem, const Tour& tour,
                                    TourFormat format = TourFormat::tsplib);
[[nodiscard]] std::string tour_svg(const Problem& problem, const Tour& tour);

[[nodiscard]] std::string solution_csv(const Solution& solution);
[[nodiscard]] std::string solution_svg(const Solution& solution);

[[nodiscard]] std::string certificate_text(const Certificate& certificate);

enum class LpFormat { mps, lp };
// By the ending ".mps" or ".lp", in any letter case. Throws InputError for any other.
[[nodiscard]] LpFormat lp_format_of(const std::string& path);
// Requires a solution from `Keep::linear_program`.
[[nodiscard]] std::string lp_text(const Solution& solution, LpFormat format);

enum class RandomKind { uniform, clustered, matrix };
// Hands a TSPLIB file to `write`, in pieces of about 64 kB. To stop early, `write` throws. The same
// arguments give the same bytes on every machine.
void generate_problem(RandomKind kind, int city_count, std::uint64_t seed,
                      const std::function<void(std::string_view)>& write);

}  // namespace subtour::api
