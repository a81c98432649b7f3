// Certificates as text. docs/certificate.md defines the format, and stored files depend on it.
#pragma once

#include <string>

#include "core/certificate.h"
#include "io/tokenizer.h"
#include "io/tour_proof_file.h"

namespace subtour {

[[nodiscard]] std::string certificate_text(const Certificate& certificate);

// Whether the first word is that of a certificate, or what is left of it. Takes only space.
[[nodiscard]] bool starts_certificate(Tokenizer& text);

// Checks the form alone; what the numbers claim is for `verify/`. Memory grows only with
// the lines that are really there. Throws InputError.
[[nodiscard]] AnyCertificate read_certificate(Tokenizer& text);

}  // namespace subtour
