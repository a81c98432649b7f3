// A public Freight, checked and scaled to the whole numbers that the solvers and the checker take.
#pragma once

#include <subtour/freight.h>

#include <cstdint>
#include <span>
#include <vector>

#include "core/freight.h"
#include "io/freight/city_index.h"

namespace subtour::api {

// A power of ten that makes some numbers whole, or else gives them enough digits.
struct DecimalScale {
  double factor = 1.0;
  bool is_exact = true;
};

class WholeFreight {
 public:
  // The freight must outlive it. Refuses one that breaks a rule or a limit.
  explicit WholeFreight(const Freight& freight);

  [[nodiscard]] const subtour::Freight& whole() const { return whole_; }
  [[nodiscard]] const CityIndex& cities() const { return cities_; }
  [[nodiscard]] double rounding() const { return money_.is_exact ? 0.0 : 1.0 / money_.factor; }
  [[nodiscard]] double in_money(std::int64_t value) const { return value / money_.factor; }
  [[nodiscard]] double in_time(std::int64_t time) const { return time / clock_.factor; }

  // Refuses cities that do not exist.
  [[nodiscard]] std::vector<subtour::Trip> internal(const std::vector<Trip>& trips) const;
  [[nodiscard]] PlanVerdict judge(std::span<const subtour::Trip> trips) const;
  // Requires a trip that keeps the rules.
  [[nodiscard]] Trip public_trip(const subtour::Trip& trip) const;

 private:
  void scale_numbers();
  void check_sums() const;
  // In the scaled unit, but not rounded.
  [[nodiscard]] double cost_of(const Route& route) const;

  const Freight& freight_;
  CityIndex cities_;
  subtour::Freight whole_;
  DecimalScale money_;
  DecimalScale clock_;
};

}  // namespace subtour::api
