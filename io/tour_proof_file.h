// Version 2 of a certificate, as text. docs/tour-proofs.md defines it, and stored files depend on
// it.
#pragma once

#include <string>

#include "core/tour_proof.h"
#include "io/tokenizer.h"

namespace subtour {

inline constexpr std::int32_t tour_proof_version = 2;

[[nodiscard]] std::string certificate_text(const TourProof& proof);

// All that follows the first line. See read_certificate.
[[nodiscard]] TourProof read_tour_proof(Tokenizer& text);

}  // namespace subtour
