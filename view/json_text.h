// Serialises a JSON value on one line, for the commands that show a program's meaning. A source may
// contain bytes that are not UTF-8, so these are replaced instead of causing an exception.
#pragma once

#include <nlohmann/json.hpp>

namespace imp {

// An object of this type keeps its keys in the order in which they were set.
using OrderedJson = nlohmann::ordered_json;

// One line, with its line end. A byte that is not UTF-8 becomes U+FFFD.
template <class Json>
std::string jsonLine(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace imp
