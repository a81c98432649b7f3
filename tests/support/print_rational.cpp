// GoogleTest prints a Rational with GMP's operator<<. A GMP that was built for libstdc++, as on
// Debian, has none for the streams of libc++.
#include <gmpxx.h>

#include <ostream>

#ifdef _LIBCPP_VERSION
std::ostream& operator<<(std::ostream& stream, mpq_srcptr value) {
  return stream << mpq_class(value).get_str();
}
#endif
