// GPX: the waypoints, or else the points of routes, or else those of tracks. KML: the placemarks
// that are points.
#pragma once

#include "io/formats/xml_stream.h"
#include "io/loaded_instance.h"
#include "io/read_options.h"

namespace subtour::formats {

// Throws InputError.
[[nodiscard]] LoadedInstance read_map_xml(Tokenizer& text, const ReadOptions& options);

}  // namespace subtour::formats
