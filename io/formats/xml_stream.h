// XML as a stream of events, so that no document is held whole. No entity may be declared, and
// nothing outside the document is ever opened.
#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "io/tokenizer.h"

struct XML_ParserStruct;

namespace subtour::formats {

// Names come without their prefix of a namespace.
class XmlAttributes {
 public:
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}
  // Empty if there is none.
  [[nodiscard]] std::string_view operator[](std::string_view name) const;

 private:
  const char** pairs_;
};

class XmlStream {
 public:
  explicit XmlStream(Tokenizer& text);
  XmlStream(const XmlStream&) = delete;
  XmlStream& operator=(const XmlStream&) = delete;
  virtual ~XmlStream();

  // Hands the next block to `open` and `close`. False once the document has ended. Throws
  // InputError, and what they throw.
  bool advance();
  void read_to_end();

 protected:
  virtual void open(std::string_view name, const XmlAttributes& attributes) = 0;
  // `text` is what stands between the last tag and this one.
  virtual void close(std::string_view name, std::string_view text) = 0;

  // The number of open elements, the current one included.
  [[nodiscard]] std::int64_t depth() const { return depth_; }
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  // An exception must not pass through the parser, which is written in C.
  template <class Event>
  static void handle(void* stream, const Event& event);
  void set_handlers();

  Tokenizer& text_;
  XML_ParserStruct* parser_;
  std::exception_ptr failure_;
  std::string code_page_;
  std::string content_;
  std::int64_t depth_ = 0;
  std::int64_t bytes_without_event_ = 0;
  bool has_ended_ = false;
};

[[nodiscard]] bool looks_like_xml(std::string_view head);

}  // namespace subtour::formats
