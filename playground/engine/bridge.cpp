// The interface between the playground's JavaScript and the library, which is compiled to
// WebAssembly. There is one entry point, `imp_call`, which takes a request as JSON and returns its
// result as JSON. The request's `task` names a function of library/imp.h. The other fields have the
// names that they have there, and playground/src/engine/types.ts declares them for TypeScript.
#include <nlohmann/json.hpp>

#include "library/imp.h"

#ifdef __EMSCRIPTEN__
#include <emscripten.h>

// clang-format off
EM_JS(void, imp_on_output, (const char* bytes, std::size_t size), {
  Module["onOutput"](HEAPU8.subarray(bytes, bytes + size));
});
EM_JS(bool, imp_is_cancelled, (), { return Module["isCancelled"](); });
// clang-format on
#else
// So that the linter can read this file with the host's headers.
void imp_on_output(const char* bytes, std::size_t size);
bool imp_is_cancelled();
#endif

namespace imp::api {

using Json = nlohmann::json;

namespace {

template <class Value>
Json orNull(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace

// nlohmann::json finds these by their name.
// NOLINTBEGIN(readability-identifier-naming, misc-use-internal-linkage)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Range, begin, end)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(QuickFix, title, range, text)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Highlight, kind, range)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Binding, name, value, isChanged)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Block, label, source)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Section::Cell, text, isChanged)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Section, heading, columns, rows, lines)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Counterexample, initial, input)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Choice, value, title)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Catalogue, version, dialects, analyses, abstractInterpretations,
                                   rules)

void to_json(Json& json, const Diagnostic& value) {
  json = {{"isError", value.isError}, {"code", value.code}, {"range", value.range},
          {"message", value.message}, {"help", value.help}, {"fix", orNull(value.fix)}};
}

void to_json(Json& json, const Step& value) {
  json = {{"number", value.number},         {"rules", value.rules}, {"label", value.label},
          {"before", value.before},         {"redex", value.redex}, {"after", value.after},
          {"source", orNull(value.source)}, {"state", value.state}, {"stack", value.stack}};
}

void to_json(Json& json, const Obligation& value) {
  json = {{"verdict", value.verdict},
          {"range", value.range},
          {"claim", value.claim},
          {"evidence", value.evidence},
          {"counterexample", orNull(value.counterexample)}};
}
// NOLINTEND(readability-identifier-naming, misc-use-internal-linkage)

namespace {

// The fields that every result has, added to its own.
Json jsonOf(const Result& result, Json own = Json::object()) {
  own.update({{"status", result.status},
              {"output", result.output},
              {"messages", result.messages},
              {"diagnostics", result.diagnostics},
              {"stoppedAt", orNull(result.stoppedAt)},
              {"wasCancelled", result.wasCancelled}});
  return own;
}

Json jsonOf(const Checked& result) {
  return jsonOf(result, {{"decoded", result.decoded},
                         {"dialect", result.dialect},
                         {"highlights", result.highlights},
                         {"variables", result.variables},
                         {"readsInput", result.readsInput}});
}

Json jsonOf(const Run& result) { return jsonOf(result, {{"state", result.state}}); }

Json jsonOf(const Steps& result) {
  return jsonOf(result,
                {{"steps", result.steps}, {"last", result.last}, {"hasEnded", result.hasEnded}});
}

Json jsonOf(const Analysis& result) {
  return jsonOf(result, {{"blocks", result.blocks}, {"sections", result.sections}});
}

Json jsonOf(const Proof& result) {
  return jsonOf(result, {{"verdict", result.verdict},
                         {"obligations", result.obligations},
                         {"termination", orNull(result.termination)},
                         {"counterexamples", result.counterexamples}});
}

// A text is a string, or else a list of bytes in an encoding that is not yet known.
std::string bytesOf(const Json& json) {
  if (json.is_string()) return json;
  const std::vector<unsigned char> bytes = json;
  return {bytes.begin(), bytes.end()};
}

Request requestOf(const Json& json) {
  Request request{bytesOf(json.value("text", Json("")))};
  request.name = json.value("name", request.name);
  request.options = json.value("options", request.options);
  request.files = json.value("files", request.files);
  request.initial = json.value("initial", request.initial);
  request.input = bytesOf(json.value("input", Json("")));
  request.isCancelled = imp_is_cancelled;
  if (json.value("streams", false))
    request.onOutput = [](std::string_view text) { imp_on_output(text.data(), text.size()); };
  return request;
}

Json answer(const Json& json) {
  const std::string task = json.at("task");
  const Request request = requestOf(json);
  if (task == "catalogue") return catalogue();
  if (task == "check") return jsonOf(check(request));
  if (task == "format") return jsonOf(format(request));
  if (task == "run") return jsonOf(run(request));
  if (task == "steps") return jsonOf(steps(request, json.at("first"), json.at("count")));
  if (task == "trace") return jsonOf(trace(request));
  if (task == "derive") return jsonOf(derive(request));
  if (task == "syntax") return jsonOf(syntax(request));
  if (task == "denote") return jsonOf(denote(request));
  if (task == "bytecode") return jsonOf(bytecode(request));
  if (task == "analyze") return jsonOf(analyze(request));
  if (task == "verify") return jsonOf(verify(request));
  if (task == "equiv") return jsonOf(equiv(request, json.at("otherText")));
  throw std::invalid_argument("there is no task " + task);
}

}  // namespace
}  // namespace imp::api

// The caller frees the result.
extern "C" char* imp_call(const char* request) {
  using imp::api::Json;
  return strdup(imp::api::answer(Json::parse(request))
                    .dump(-1, ' ', false, Json::error_handler_t::replace)
                    .c_str());
}
