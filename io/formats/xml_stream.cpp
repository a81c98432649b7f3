#include "io/formats/xml_stream.h"

#include <expat.h>
#include <fmt/format.h>
#include <utf8proc.h>

#include <new>
#include <utility>

#include "io/code_page.h"
#include "io/input_error.h"
#include "io/limits.h"

namespace subtour::formats {
namespace {

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

// The tokenizer has turned UTF-16 into UTF-8 already, whatever the declaration says.
const char* known_encoding(std::string_view head) {
  const std::string declaration =
      upper_case(head.substr(0, std::min<std::size_t>(head.find('>'), 200)));
  const bool is_unicode = declaration.find("ENCODING") == std::string::npos ||
                          declaration.find("UTF") != std::string::npos;
  return is_unicode ? "UTF-8" : nullptr;
}

// Or -1.
int code_point_of(std::string bytes, const char* code_page) {
  const std::string letter = to_utf8(std::move(bytes), code_page).value_or("");
  utf8proc_int32_t code = -1;
  utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(letter.data()), std::ssize(letter),
                   &code);
  return code;
}

// For code pages with one or two bytes to a letter. `kept_name` is a string that outlives the
// parser.
int describe_code_page(void* kept_name, const char* name, XML_Encoding* encoding) {
  constexpr int starts_pair = -2;
  *static_cast<std::string*>(kept_name) = name;
  for (int byte = 0; byte < 256; ++byte) {
    // Markup is ASCII, whatever signs the code page shows for it.
    const int code =
        byte < 128 ? byte : code_point_of(std::string(1, static_cast<char>(byte)), name);
    encoding->map[byte] = code < 0 ? starts_pair : code;
  }
  encoding->data = kept_name;
  encoding->convert = [](void* code_page, const char* pair) {
    return code_point_of({pair, 2}, static_cast<std::string*>(code_page)->c_str());
  };
  return code_point_of("<", name) == '<' ? XML_STATUS_OK : XML_STATUS_ERROR;
}

}  // namespace

std::string_view XmlAttributes::operator[](std::string_view name) const {
  for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == name) return pair[1];
  }
  return {};
}

XmlStream::XmlStream(Tokenizer& text) : text_(text) {
  text.find_token();
  parser_ = XML_ParserCreate(known_encoding(text.peek_ahead()));
  if (parser_ == nullptr) throw std::bad_alloc();
  set_handlers();
}

XmlStream::~XmlStream() { XML_ParserFree(parser_); }

template <class Event>
void XmlStream::handle(void* stream, const Event& event) {
  XmlStream& self = *static_cast<XmlStream*>(stream);
  if (self.failure_) return;
  try {
    event(self);
  } catch (...) {
    self.failure_ = std::current_exception();
    XML_StopParser(self.parser_, XML_FALSE);
  }
}

void XmlStream::set_handlers() {
  XML_SetUserData(parser_, this);
  XML_SetUnknownEncodingHandler(parser_, describe_code_page, &code_page_);
  XML_SetStartElementHandler(parser_, [](void* stream, const char* name, const char** attributes) {
    handle(stream, [&](XmlStream& self) {
      if (++self.depth_ > input_limit::nesting)
        self.fail(fmt::format("the limit for nested elements is {}", input_limit::nesting));
      self.content_.clear();
      self.bytes_without_event_ = 0;
      self.open(local_name(name), XmlAttributes(attributes));
    });
  });
  XML_SetEndElementHandler(parser_, [](void* stream, const char* name) {
    handle(stream, [&](XmlStream& self) {
      self.close(local_name(name), self.content_);
      self.content_.clear();
      self.bytes_without_event_ = 0;
      --self.depth_;
    });
  });
  XML_SetCharacterDataHandler(parser_, [](void* stream, const char* text, int size) {
    handle(stream,
           [&](XmlStream& self) { self.content_.append(text, static_cast<std::size_t>(size)); });
  });
  XML_SetStartDoctypeDeclHandler(
      parser_, [](void* stream, const char*, const char*, const char*, int declares) {
        handle(stream, [&](XmlStream& self) {
          if (declares != 0)
            self.fail("this DOCTYPE may declare entities, which are not read; remove it");
        });
      });
  XML_SetSkippedEntityHandler(parser_, [](void* stream, const char* name, int) {
    handle(stream, [&](XmlStream& self) {
      self.fail("the external entity " + in_quotes(name) + " is not read");
    });
  });
}

bool XmlStream::advance() {
  if (has_ended_) return false;
  const std::string_view block = text_.take_block();
  has_ended_ = block.empty();
  bytes_without_event_ += std::ssize(block);
  const XML_Status status =
      XML_Parse(parser_, block.data(), static_cast<int>(block.size()), has_ended_ ? 1 : 0);
  if (failure_) std::rethrow_exception(failure_);
  if (XML_GetErrorCode(parser_) == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
  if (status != XML_STATUS_OK)
    fail(fmt::format("the XML is not valid: {}", XML_ErrorString(XML_GetErrorCode(parser_))));
  if (bytes_without_event_ > input_limit::row_bytes)
    fail(fmt::format("the limit for a tag or a text is {} bytes", input_limit::row_bytes));
  return true;
}

void XmlStream::read_to_end() {
  while (advance()) {
  }
}

void XmlStream::fail(const std::string& cause) const {
  throw InputError(text_.file(),
                   text_.line() - 1 + static_cast<std::int64_t>(XML_GetCurrentLineNumber(parser_)),
                   cause);
}

bool looks_like_xml(std::string_view head) {
  head.remove_prefix(std::min(head.find_first_not_of(" \t\r\n"), head.size()));
  const std::string start = upper_case(head.substr(0, 5));
  return start == "<?XML" || start.starts_with("<!") || start.starts_with("<GPX") ||
         start.starts_with("<KML");
}

}  // namespace subtour::formats
