#include "io/code_page.h"

#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>

#include "io/encoding.h"
#include "io/text.h"

namespace subtour {
namespace {

class Converter {
 public:
  explicit Converter(const char* code_page) : handle_(iconv_open("UTF-8", code_page)) {}
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() {
    if (is_open()) iconv_close(handle_);
  }

  std::optional<std::string> to_utf8(std::string text) {
    if (!is_open()) return std::nullopt;
    std::string result(4 * text.size(), '\0');
    char* in = text.data();
    char* out = result.data();
    std::size_t in_left = text.size();
    std::size_t out_left = result.size();
    iconv(handle_, &in, &in_left, &out, &out_left);
    if (in_left > 0) return std::nullopt;
    result.resize(result.size() - out_left);
    return result;
  }

 private:
  [[nodiscard]] bool is_open() const { return reinterpret_cast<std::intptr_t>(handle_) != -1; }

  iconv_t handle_;
};

// Accents stand among ASCII letters; Cyrillic fills whole words; kana have two lead bytes.
const char* guess_code_page(std::string_view sample) {
  std::size_t high = 0;
  std::size_t cyrillic_pairs = 0;
  std::size_t kana = 0;
  unsigned char previous = 0;
  for (const char c : sample) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= 0x80) ++high;
    if (byte >= 0xE0 && previous >= 0xC0) ++cyrillic_pairs;
    if (byte == 0x82 || byte == 0x83) ++kana;
    previous = byte;
  }
  if (kana > 1 && 5 * kana > high) return "CP932";
  return 2 * cyrillic_pairs > high ? "CP1251" : "CP1252";
}

}  // namespace

std::optional<std::string> to_utf8(std::string text, const char* code_page) {
  // The C library loads a module for each code page, and unloads it when its last user closes.
  thread_local std::map<std::string, Converter> converters;
  constexpr std::size_t most_kept = 32;
  if (converters.size() > most_kept) converters.clear();
  return converters.try_emplace(code_page, code_page).first->second.to_utf8(std::move(text));
}

std::optional<std::string> recode_labels(IdVector<CityId, std::string>& labels) {
  std::string sample;
  for (const std::string& label : labels) {
    if (sample.size() < 10'000 && !is_utf8(label)) sample += label + ' ';
  }
  std::optional<std::string> code_page;
  if (!sample.empty()) {
    code_page = guess_code_page(sample);
    for (std::string& label : labels) {
      if (!is_utf8(label)) label = to_utf8(label, code_page->c_str()).value_or(label);
    }
  }
  for (std::string& label : labels) {
    std::replace_if(label.begin(), label.end(), is_line_break, ' ');
    label = printable(label);
  }
  return code_page;
}

}  // namespace subtour
