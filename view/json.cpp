// The JSON format, which is for other programs to read. A trace has one object on a line for each
// transition, and a derivation is a single object. Nothing is elided. The program's integers are
// written as decimal strings, because they may be too large for a reader's numbers.
#include "view/format.h"
#include "view/json_text.h"

namespace imp {
namespace {

OrderedJson stateAsJson(const Bindings& state) {
  OrderedJson::object_t object;
  // Not `operator[]`: a local may have the name of a global, and a search would be quadratic.
  for (const Binding& binding : state) object.emplace_back(binding.name, binding.value);
  return object;
}

void addControl(OrderedJson& json, const MachineControl& machine) {
  json["position"] = machine.position ? OrderedJson(*machine.position) : OrderedJson();
  json["instruction"] = machine.position ? OrderedJson(machine.instruction) : OrderedJson();
  json["stack"] = machine.stack;
  json["calls"] = machine.calls;
}

OrderedJson nodeAsJson(const Derivation& node, const Course& course) {
  OrderedJson json;
  json["rule"] = withoutMarkup(course.nameOf(node.rule, StepSize::Big));
  json[node.isCommand ? "command" : "expression"] = node.phrase;
  json["state"] = stateAsJson(*node.before);
  if (node.after) json["result"] = stateAsJson(*node.after);
  if (!node.value.empty()) json["value"] = node.value;
  if (!node.ending.empty() && node.ending != "err") json["ending"] = node.ending;
  if (node.fails()) json["error"] = true;
  if (!node.label.empty()) json["label"] = node.label;
  if (node.sideCondition) {
    json["condition"] = {{"expression", node.sideCondition->first},
                         {"value", node.sideCondition->second ? "true" : "false"}};
  }
  OrderedJson& premises = json["premises"] = OrderedJson::array();
  for (const Derivation& premise : node.premises) premises.push_back(nodeAsJson(premise, course));
  return json;
}

class Json : public Format {
 public:
  using Format::Format;

  std::size_t commandWidth() const override { return SIZE_MAX; }

  std::string step(const Step& step) const override {
    if (step.number == 0) return "";
    OrderedJson json{{"rules", OrderedJson::array()}, {"label", step.transition.label}};
    for (const std::string& rule : step.transition.rules)
      json["rules"].push_back(withoutMarkup(rule));
    if (step.machine) {
      addControl(json, *step.machine);
      if (step.command) json["error"] = true;
    } else {
      json[step.sort == Sort::Command ? "command" : "expression"] =
          step.command ? OrderedJson(step.command->text) : OrderedJson();
    }
    if (!step.value.empty()) json["value"] = step.value;
    if (step.sort != Sort::Command && step.isError) json["error"] = true;
    json["state"] = stateAsJson(step.state);
    return jsonLine(json);
  }
};

}  // namespace

std::unique_ptr<Format> jsonFormat(const Course& course) { return std::make_unique<Json>(course); }

std::string derivationAsJson(const Derivation& root, const Course& course) {
  return jsonLine(nodeAsJson(root, course));
}

}  // namespace imp
