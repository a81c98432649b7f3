#include "cli/json_object.h"

#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

namespace subtour::cli {

using Json = nlohmann::ordered_json;

namespace {

Json whole_or_real(double number) {
  const bool is_whole = std::abs(number) < 0x1p53 && number == std::floor(number);
  return is_whole ? Json(static_cast<std::int64_t>(number)) : Json(number);
}

}  // namespace

JsonObject::JsonObject() : json_(std::make_unique<Json>(Json::value_t::object)) {}
JsonObject::JsonObject(JsonObject&& other) noexcept = default;
JsonObject::~JsonObject() = default;

void JsonObject::set_null(const std::string& key) { (*json_)[key] = nullptr; }

void JsonObject::set_text(const std::string& key, std::string_view value) { (*json_)[key] = value; }

void JsonObject::set_flag(const std::string& key, bool value) { (*json_)[key] = value; }

void JsonObject::set_count(const std::string& key, std::int64_t value) { (*json_)[key] = value; }

void JsonObject::set_number(const std::string& key, std::optional<double> value) {
  (*json_)[key] = value ? Json(*value) : Json(nullptr);
}

void JsonObject::set_amount(const std::string& key, std::optional<double> value) {
  (*json_)[key] = value ? whole_or_real(*value) : Json(nullptr);
}

void JsonObject::set_object(const std::string& key, JsonObject value) {
  (*json_)[key] = std::move(*value.json_);
}

void JsonObject::set_list(const std::string& key) { (*json_)[key] = Json::array(); }

void JsonObject::set_counts(const std::string& key, const std::vector<std::int32_t>& counts) {
  (*json_)[key] = counts;
}

void JsonObject::set_texts(const std::string& key, const std::vector<std::string_view>& texts) {
  (*json_)[key] = texts;
}

void JsonObject::append_row(const std::string& key, std::initializer_list<double> numbers) {
  Json& row = (*json_)[key].emplace_back(Json::array());
  for (const double number : numbers) row.push_back(whole_or_real(number));
}

void JsonObject::append_pair(const std::string& key, std::int64_t count, std::string_view text) {
  (*json_)[key].push_back(Json::array({count, text}));
}

void JsonObject::append_triple(const std::string& key, std::string_view first,
                               std::string_view second, std::int64_t count) {
  (*json_)[key].push_back(Json::array({first, second, count}));
}

void JsonObject::append_object(const std::string& key, JsonObject value) {
  (*json_)[key].push_back(std::move(*value.json_));
}

std::string JsonObject::to_string() const {
  return json_->dump(-1, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace);
}

}  // namespace subtour::cli
