#include "io/unicode.h"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "io/encoding.h"
#include "io/text.h"

namespace subtour {
namespace {

std::string mapped(std::string_view text, unsigned options) {
  // Latin-1 has no letters in this range, and other code pages are not to be guessed here.
  const auto is_foreign = [](char c) { return (c & 0xE0) == 0x80; };
  const bool is_valid = is_utf8(text);
  if (!is_valid && std::any_of(text.begin(), text.end(), is_foreign)) return std::string(text);
  const std::string valid = is_valid ? std::string(text) : printable(text);
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(valid.data()), std::ssize(valid),
                   &bytes, static_cast<utf8proc_option_t>(options | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(bytes, &std::free);
  if (size < 0) return std::string(text);
  return {reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(size)};
}

// Sorting a run of accents takes quadratic time, and no name is this long.
bool needs_mapping(std::string_view text) { return text.size() <= 1000 && !is_ascii(text); }

}  // namespace

std::string composed(std::string_view text) {
  return needs_mapping(text) ? mapped(text, UTF8PROC_STABLE) : std::string(text);
}

std::string folded(std::string_view text) {
  if (!needs_mapping(text)) return upper_case(text);
  return upper_case(
      mapped(text, UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK | UTF8PROC_IGNORE));
}

}  // namespace subtour
