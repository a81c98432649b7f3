// The last steps of a Chvatal-Gomory cut whose multipliers have the denominator k.
//
// Let p(v) be the total weight of a plain cut's sets that hold v. The cut gives the edge uv the
// coefficient p(u) + p(v) - 2 a(uv), where a(uv) is the weight of the sets that hold both. So it is
// twice a row of whole numbers, less degree equations, and dividing that row by k takes the modulus
// 2k. With y(v) times each degree equation added to the row, the residues are p + 2y.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "separation/derivation.h"
#include "separation/incidence.h"

namespace subtour {

// From 0 to modulus - 1.
[[nodiscard]] constexpr std::int32_t residue_of(std::int64_t value, std::int32_t modulus) {
  const auto rest = static_cast<std::int32_t>(value % modulus);
  return rest < 0 ? rest + modulus : rest;
}

// Scratch for one thread. The point must outlive it.
class Rounder {
 public:
  struct Path {
    std::vector<CityId> cities;
    std::vector<std::int32_t> edges;  // Edge i joins the cities i and i + 1.
  };

  explicit Rounder(const Support& point);

  // Each 1-edge is in one of them. A cycle comes back to its first city.
  [[nodiscard]] const std::vector<Path>& paths() const { return paths_; }

  // Rounds a sum of plain cuts, with `degrees` as y. First it adds the subtour cuts of paths of
  // 1-edges, so that no 1-edge has its coefficient raised. The result is normalised and always
  // valid, and is withheld unless the point violates it.
  [[nodiscard]] std::optional<Cut> round(CutSum sum, const IdVector<CityId, std::int32_t>& degrees,
                                         std::int32_t denominator);

 private:
  void add_paths(CutSum& sum, IdVector<CityId, std::int32_t>& residues, std::int32_t denominator);

  const Support& point_;
  CutExpander expander_;
  std::vector<Path> paths_;
};

}  // namespace subtour
