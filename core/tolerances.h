// Every tolerance of the floating-point solver. None of them can make a reported bound invalid,
// since that is evaluated from the duals in exact arithmetic.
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

}  // namespace subtour::tolerance
