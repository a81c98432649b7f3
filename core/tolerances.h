// The tolerances of the simplex methods, and those that separators share with them. None of them
// can make a reported bound invalid, since that is evaluated from the duals in exact arithmetic.
#pragma once

namespace subtour::tolerance {

// Absolute. An entry of a tableau row or column below this is rounding noise. True entries are
// fractions with small denominators, as the matrix has only zeros and ones.
inline constexpr double tableau_zero = 1e-11;

// Absolute. No smaller entry is pivoted on, because it may be noise that has grown.
inline constexpr double pivot = 1e-8;

// Absolute. A basic variable may overshoot a bound by this much, to absorb rounding in the updates.
inline constexpr double feasibility = 1e-9;

// Absolute. Well above `feasibility`, so that a cut just satisfied is not separated again.
inline constexpr double min_violation = 1e-7;

// Relative to the largest dual, whose rounding error may reach any reduced cost. Below this a
// reduced cost counts as zero.
inline constexpr double reduced_cost = 0x1p-47;

// Relative to a typical edge cost: the size of the random shifts that break ties. Far above
// rounding errors, and far below the differences that decide the optimum.
inline constexpr double perturbation = 1e-7;

// Relative. A final bound further than this from the cost of its point is recomputed in fractions.
inline constexpr double optimality_gap = 5e-11;

// Absolute. Two entries of lexicographic vectors this close are equal.
inline constexpr double lexicographic_tie = 1e-9;

// The following are for the general simplex, whose entries are not simple fractions.

// Absolute. Factors drop smaller entries.
inline constexpr double factor_zero = 1e-14;

// Absolute. Takes the place of `feasibility`.
inline constexpr double factored_feasibility = 2e-8;

// Absolute. Takes the place of `min_violation`.
inline constexpr double factored_violation = 1e-6;

// Absolute. The primal method takes a smaller rate for noise, as its pivots are nearly all
// degenerate, and one on such a rate would leave the basis nearly singular.
inline constexpr double primal_pivot = 1e-6;

// In units of `reduced_cost`: how far one may go wrong at most, for the sake of a larger pivot.
inline constexpr double harris = 1024;

// Relative. If a pivot's row and column disagree on it by more, the basis is factorised again.
inline constexpr double pivot_mismatch = 1e-7;

// Relative to the sum of the magnitudes of its costs, less the cities' tolls. With real costs, a
// tour counts as optimal once no other can be shorter by more than this.
inline constexpr double tour_gap = 1e-9;

}  // namespace subtour::tolerance
