// A JSON object for output, which keeps its keys in the order in which they were set.
//
// It hides the JSON library, whose header is slow to compile.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace subtour::cli {

class JsonObject {
 public:
  JsonObject();
  JsonObject(JsonObject&& other) noexcept;
  ~JsonObject();

  void set_null(const std::string& key);
  void set_text(const std::string& key, std::string_view value);
  void set_flag(const std::string& key, bool value);
  void set_count(const std::string& key, std::int64_t value);
  // A value that is missing or not finite is null. Any other reads back to the same double.
  void set_number(const std::string& key, std::optional<double> value);
  // The same, but a whole number is written as an integer.
  void set_amount(const std::string& key, std::optional<double> value);
  void set_object(const std::string& key, JsonObject value);
  // An empty list.
  void set_list(const std::string& key);
  void set_counts(const std::string& key, const std::vector<std::int32_t>& counts);
  void set_texts(const std::string& key, const std::vector<std::string_view>& texts);
  // Appends a list of numbers to the list at `key`. Whole numbers are written as integers.
  void append_row(const std::string& key, std::initializer_list<double> numbers);
  // Appends a list of the two.
  void append_pair(const std::string& key, std::int64_t count, std::string_view text);
  void append_triple(const std::string& key, std::string_view first, std::string_view second,
                     std::int64_t count);
  void append_object(const std::string& key, JsonObject value);

  // One line, always valid UTF-8.
  [[nodiscard]] std::string to_string() const;

 private:
  std::unique_ptr<nlohmann::ordered_json> json_;
};

}  // namespace subtour::cli
