// Tests of `imp lsp`, which send protocol messages to the built `imp` and check its answers.
#include <gmock/gmock.h>
#include <llvm/Support/JSON.h>

#include "frontend/text/characters.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

namespace json = llvm::json;
using testing::ElementsAre;
using testing::HasSubstr;
using Strings = std::vector<std::string>;

constexpr const char* untitled = "untitled:one";

std::string textOf(const json::Value& value) { return llvm::formatv("{0}", value); }

std::string framed(const std::string& body) {
  return "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + body;
}

std::string message(const std::string& method, json::Object parameters, bool isRequest = true) {
  json::Object whole{{"jsonrpc", "2.0"}, {"method", method}, {"params", std::move(parameters)}};
  if (isRequest) whole["id"] = 1;
  return framed(textOf(std::move(whole)));
}

std::string opening(const std::string& text, const std::string& uri = untitled) {
  return message("textDocument/didOpen",
                 json::Object{{"textDocument", json::Object{{"uri", uri}, {"text", text}}}}, false);
}

json::Object place(int line, int character) {
  return json::Object{{"line", line}, {"character", character}};
}

std::string asking(const std::string& method, json::Object parameters,
                   const std::string& uri = untitled) {
  parameters["textDocument"] = json::Object{{"uri", uri}};
  return message("textDocument/" + method, std::move(parameters));
}

json::Object objectOf(const std::string& text) {
  return *llvm::cantFail(json::parse(text)).getAsObject();
}

json::Object fullCapabilities() {
  return objectOf(R"({"textDocument": {
      "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
      "hover": {"contentFormat": ["markdown", "plaintext"]},
      "publishDiagnostics": {"relatedInformation": true},
      "rename": {"prepareSupport": true}}})");
}

// What the server sends between its answers to `initialize` and `shutdown`.
std::vector<json::Object> replies(const std::string& input,
                                  json::Object capabilities = fullCapabilities()) {
  const ChildResult result = runImp(
      {"lsp"}, message("initialize", json::Object{{"capabilities", std::move(capabilities)}}) +
                   input + message("shutdown", {}) + message("exit", {}, false));
  EXPECT_EQ(result.status, 0) << result.errors;
  std::vector<json::Object> all;
  for (llvm::StringRef rest = result.output; rest.consume_front("Content-Length: ");) {
    std::size_t length = 0;
    EXPECT_TRUE(!rest.consumeInteger(10, length) && rest.consume_front("\r\n\r\n"));
    all.push_back(*llvm::cantFail(json::parse(rest.take_front(length))).getAsObject());
    rest = rest.drop_front(length);
  }
  if (all.size() < 2) throw std::runtime_error("the server did not answer: " + result.output);
  return {all.begin() + 1, all.end() - 1};
}

json::Value resultOf(const std::string& text, const std::string& request) {
  const json::Object reply = replies(opening(text) + request).back();
  return reply.get("result") ? *reply.get("result") : *reply.getObject("error")->get("message");
}

std::string spanOf(const json::Value& located) {
  const json::Object& range = *located.getAsObject()->getObject("range");
  const auto part = [&](const char* end, const char* key) {
    return textOf(*range.getObject(end)->get(key));
  };
  return part("start", "line") + ":" + part("start", "character") + "-" + part("end", "character");
}

Strings spansOf(const json::Value& list) {
  Strings spans;
  for (const json::Value& each : *list.getAsArray()) spans.push_back(spanOf(each));
  return spans;
}

Strings diagnosedIn(const json::Object& reply) {
  return spansOf(*reply.getObject("params")->get("diagnostics"));
}

// For a text of one line, whose characters each take one unit.
std::string edited(const std::string& bytes, const json::Value& edit) {
  std::u32string text = fromUtf8(bytes);
  for (const json::Value& each :
       llvm::reverse(*edit.getAsObject()->getObject("changes")->getArray(untitled))) {
    const json::Object& range = *each.getAsObject()->getObject("range");
    const std::int64_t begin = *range.getObject("start")->getInteger("character");
    text.replace(begin, *range.getObject("end")->getInteger("character") - begin,
                 fromUtf8(*each.getAsObject()->getString("newText")));
  }
  return toUtf8(text);
}

TEST(Server, CountsColumnsInTheEncodingThatWasAgreed) {
  // U+2028 ends a line for `imp`, but not for the protocol.
  const std::string text = "\uFEFFskip;\r\nskip;\rskip;\u2028print \"é𝑥\", nil";
  EXPECT_THAT(diagnosedIn(replies(opening(text)).at(0)), ElementsAre("2:19-22"));
  for (const auto& [name, span] : {std::pair{"utf-8", "2:24-27"}, {"utf-32", "2:18-21"}}) {
    const json::Object general{{"positionEncodings", json::Array{"utf-7", name, "utf-16"}}};
    EXPECT_THAT(
        diagnosedIn(replies(opening(text), json::Object{{"general", json::Object(general)}}).at(0)),
        ElementsAre(span));
  }
}

TEST(Server, FollowsChanges) {
  const auto change = [](int line, int begin, int end, const char* text) {
    return json::Object{
        {"range", json::Object{{"start", place(line, begin)}, {"end", place(line, end)}}},
        {"text", text}};
  };
  const std::string changing = message(
      "textDocument/didChange",
      json::Object{{"textDocument", json::Object{{"uri", untitled}, {"version", 2}}},
                   {"contentChanges",
                    json::Array{change(0, 0, 2, "y"), change(0, 99, 99, ";\nprint y + 𝑥")}}},
      false);
  EXPECT_THAT(diagnosedIn(replies(opening("𝑥 := 1") + changing).back()), ElementsAre("1:10-12"));
}

TEST(Server, EachQuickFixMendsItsFault) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"total := 1; print totl", "total := 1; print total"},
      {"x := 1 y := ^2", "x := 1; y := ^2"},
      {"x := 1; whlie x < 3 do x := x + 1", "x := 1; while x < 3 do x := x + 1"},
      {"x := 1; while x < 3 then x := x + 1", "x := 1; while x < 3 do x := x + 1"},
      {"x := 1; while x < 3 do { x := x + 1", "x := 1; while x < 3 do { x := x + 1 }"},
      {"x := (1 + 2; print x", "x := (1 + 2); print x"},
      {"x := 1 }", "x := 1 "},
      {"x := 2 ∕ 1", "x := 2 / 1"},
      {"proc square(n) { return n * n } print sqare(2)",
       "proc square(n) { return n * n } print square(2)"},
      {"while ture do skip", "while true do skip"}};
  for (const auto& [before, after] : cases) {
    const json::Value actions = resultOf(
        before, asking("codeAction", json::Object{{"range", json::Object{{"start", place(0, 0)},
                                                                         {"end", place(0, 0)}}}}));
    ASSERT_FALSE(actions.getAsArray()->empty()) << before;
    EXPECT_EQ(edited(before, *actions.getAsArray()->front().getAsObject()->get("edit")), after);
  }
}

TEST(Server, OffersNoFixThatGoesAgainstTheLayoutOrChangesNothing) {
  const std::string request =
      asking("codeAction",
             json::Object{{"range", json::Object{{"start", place(0, 0)}, {"end", place(9, 0)}}}});
  for (const char* text : {"x := 0;\nwhile x < 3 do {\n  x := x + 1;\nprint x\n",
                           "proc f(count) { return count } print count"})
    EXPECT_EQ(textOf(resultOf(text, request)), "[]") << text;
}

constexpr const char* shadowing =
    "print x; x := 1; newvar x := x in print x; proc f(y) { return f(x + y) }";

TEST(Server, FindsNamesByTheirScopes) {
  const auto at = [](const char* method, int column) {
    return resultOf(shadowing, asking(method, json::Object{{"position", place(0, column)}}));
  };
  EXPECT_THAT(spansOf(at("references", 6)), ElementsAre("0:6-7", "0:9-10", "0:29-30", "0:64-65"));
  EXPECT_THAT(spansOf(at("references", 41)), ElementsAre("0:24-25", "0:40-41"));
  EXPECT_EQ(spanOf(at("definition", 64)), "0:9-10");
  EXPECT_EQ(spanOf(at("definition", 40)), "0:24-25");
  EXPECT_EQ(spanOf(at("definition", 62)), "0:48-49");
  EXPECT_EQ(spanOf(at("definition", 68)), "0:50-51");
  EXPECT_EQ(textOf(at("definition", 2)), "null");
}

TEST(Server, RenamesOnlyIfTheMeaningStays) {
  const auto renaming = [](int column, const char* name) {
    return resultOf(shadowing, asking("rename", json::Object{{"position", place(0, column)},
                                                             {"newName", name}}));
  };
  EXPECT_EQ(edited(shadowing, renaming(6, "sum")),
            "print sum; sum := 1; newvar x := sum in print x; proc f(y) { return f(sum + y) }");
  EXPECT_EQ(edited(shadowing, renaming(62, "go")),
            "print x; x := 1; newvar x := x in print x; proc go(y) { return go(x + y) }");
  EXPECT_THAT(textOf(renaming(6, "y")), HasSubstr("would mean something else"));
  for (const char* name : {"while", "a b", "", "1", "(z)", "z /**/"})
    EXPECT_THAT(textOf(renaming(40, name)), testing::Not(HasSubstr("changes"))) << name;
}

TEST(Server, ShowsRangesOnHover) {
  const std::string text =
      "i := 0;\nwhile i < 10 do {\ny := i * i;\ni := i + 1 };\nprint i + n;\nif i < 0 then print "
      "y;\n"
      "array A[i]; print length(A);\n"
      "a, b := i + 1, i + 2; newvar\n  c := b in print c; for k := 1 to 3 do skip";
  for (const auto& [line, column, expected] :
       std::vector<std::tuple<int, int, const char*>>{{1, 6, "0 <= i <= 10"},
                                                      {2, 5, "0 <= i <= 9"},
                                                      {2, 0, "0 <= y <= 81"},
                                                      {4, 6, "i = 10"},
                                                      {4, 10, "No bound"},
                                                      {5, 20, "No run comes here"},
                                                      {6, 25, "length(A) = 10"},
                                                      {7, 0, "a = 11"},
                                                      {7, 3, "b = 12"},
                                                      {8, 2, "c = 12"},
                                                      {8, 25, "1 <= k <= 4"}})
    EXPECT_THAT(
        textOf(resultOf(text, asking("hover", json::Object{{"position", place(line, column)}}))),
        HasSubstr(expected));
}

TEST(Server, FormatsAsTheCommandDoes) {
  const std::string text = "x:=1;while x<3 do{x:=x+1;print x}// done\n";
  EXPECT_EQ(resultOf(text, asking("formatting", {}))
                .getAsArray()
                ->front()
                .getAsObject()
                ->getString("newText"),
            runImp({"fmt", "-"}, text).output);
  EXPECT_EQ(textOf(resultOf("x := := 1", asking("formatting", {}))), "null");
}

TEST(Server, HonoursTheDialectFileOfAnUnsavedDocument) {
  const TemporaryFolder folder;
  std::filesystem::create_directory(folder / "a b");
  const std::string uri = "file://" + folder.path() + "/a%20b/new.imp";
  const std::string input = opening("n := 1; say n", uri) +
                            asking("references", json::Object{{"position", place(0, 0)}}, uri);
  replaceFile(
      folder / "a b/imp.toml",
      "format = 1\nextends = \"core\"\n[commands]\n\"say <e>\" = \"print <e>; print <e>\"\n");
  EXPECT_THAT(spansOf(*replies(input).at(1).get("result")), ElementsAre("0:0-1", "0:12-13"));
  replaceFile(folder / "a b/imp.toml", "format = 1\n[commands\n");
  EXPECT_THAT(textOf(json::Object(replies(input).at(0))), HasSubstr("imp.toml"));
}

constexpr const char* sayingDialect =
    "format = 1\nextends = \"core\"\n[commands]\n\"say <e>\" = \"print <e>\"\n";

TEST(Server, ReadsEveryFormOfAFileUri) {
  const TemporaryFolder folder;
  replaceFile(folder / "imp.toml", sayingDialect);
  const auto isRead = [&](const std::string& start, const std::string& end) {
    return diagnosedIn(replies(opening("n := 1; say n", start + folder.path() + end)).at(0))
        .empty();
  };
  for (const char* start : {"file:", "file://", "file://localhost", "FILE://LocalHost"})
    EXPECT_TRUE(isRead(start, "/a.imp")) << start;
  for (const char* end : {"%2fa.imp", "/a.imp?v=/../../b", "/a.imp#/../../b"})
    EXPECT_TRUE(isRead("file://", end)) << end;
  for (const char* start : {"untitled:", "file://elsewhere.invalid"})
    EXPECT_FALSE(isRead(start, "/a.imp")) << start;
}

TEST(Server, DoesNotTakeADialectFileForAProgram) {
  const std::string uri = "file:///course/imp.toml";
  const std::vector<json::Object> all =
      replies(opening(sayingDialect, uri) + asking("formatting", {}, uri));
  ASSERT_EQ(all.size(), 1U);
  EXPECT_EQ(textOf(*all[0].get("result")), "null");
}

TEST(Server, AsksToHearOfDialectFilesIfTheEditorCanWatch) {
  const std::string initialised = message("initialized", {}, false);
  EXPECT_TRUE(replies(initialised, {}).empty());
  const std::vector<json::Object> all = replies(
      initialised + framed(R"({"jsonrpc": "2.0", "id": 1, "result": null})"),
      objectOf(R"({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}})"));
  ASSERT_EQ(all.size(), 1U);
  EXPECT_EQ(all[0].getString("method"), "client/registerCapability");
  EXPECT_THAT(textOf(*all[0].get("params")), HasSubstr(R"("globPattern":"**/*.toml")"));
}

TEST(Server, OffersOptionsOnlyToAnEditorThatSupportsThem) {
  const auto offerTo = [](json::Object capabilities) {
    return runImp({"lsp"},
                  message("initialize", json::Object{{"capabilities", std::move(capabilities)}}))
        .output;
  };
  EXPECT_THAT(offerTo({}), HasSubstr(R"("codeActionProvider":true)"));
  EXPECT_THAT(offerTo({}), HasSubstr(R"("renameProvider":true)"));
  EXPECT_THAT(offerTo(fullCapabilities()), HasSubstr(R"("codeActionKinds":["quickfix"])"));
  EXPECT_THAT(offerTo(fullCapabilities()), HasSubstr(R"("prepareProvider":true)"));
}

TEST(Server, WritesAHoverInTheFormatThatTheEditorPrefers) {
  const auto hoverFor = [](const std::string& formats) {
    const json::Object reply =
        replies(opening("x := 1") + asking("hover", json::Object{{"position", place(0, 0)}}),
                objectOf(R"({"textDocument": {"hover": {"contentFormat": )" + formats + "}}}"))
            .back();
    return textOf(*reply.getObject("result")->get("contents"));
  };
  EXPECT_THAT(hoverFor(R"(["markdown"])"), HasSubstr(R"("kind":"markdown","value":"`x` is)"));
  for (const char* formats : {"null", R"(["plaintext"])", R"(["plaintext", "markdown"])"})
    EXPECT_THAT(hoverFor(formats), HasSubstr(R"("kind":"plaintext","value":"x is)")) << formats;
}

TEST(Server, PutsANoteInTheMessageUnlessTheEditorShowsRelatedInformation) {
  const std::string input = opening("skip;\nproc f(a) { skip }\nf()");
  EXPECT_THAT(textOf(json::Object(replies(input).at(0))), HasSubstr("relatedInformation"));
  const std::string plain = textOf(json::Object(replies(input, {}).at(0)));
  EXPECT_THAT(plain, testing::Not(HasSubstr("relatedInformation")));
  EXPECT_THAT(plain, HasSubstr("on line 2: it is defined here"));
}

TEST(Server, GivesAQuickFixInTheFormThatTheEditorTakes) {
  const std::string text = "total := 1; print totl";
  const auto fixes = [&](const std::string& only, json::Object capabilities) {
    json::Object parameters = objectOf(R"({"context": {"only": )" + only + "}}");
    parameters["range"] = json::Object{{"start", place(0, 0)}, {"end", place(0, 0)}};
    return *replies(opening(text) + asking("codeAction", std::move(parameters)),
                    std::move(capabilities))
                .back()
                .getArray("result");
  };
  EXPECT_EQ(fixes(R"(["quickfix"])", fullCapabilities()).size(), 1U);
  EXPECT_TRUE(fixes(R"(["source.organizeImports"])", fullCapabilities()).empty());
  EXPECT_TRUE(fixes("null", {}).empty());

  const json::Object applying = objectOf(R"({"workspace": {"applyEdit": true}})");
  const json::Array commands = fixes("null", applying);
  ASSERT_EQ(commands.size(), 1U);
  const json::Object request =
      replies(message("workspace/executeCommand", *commands[0].getAsObject()), applying).at(0);
  ASSERT_EQ(request.getString("method"), "workspace/applyEdit");
  EXPECT_EQ(edited(text, *request.getObject("params")->get("edit")), "total := 1; print total");
}

TEST(Server, AnswersABadMessageAndGoesOn) {
  const std::vector<std::pair<std::string, int>> cases{
      {framed("{\"id\": "), -32700},
      {framed("\"\xFF\""), -32700},
      {framed(std::string(1'000'000, '[')), -32700},
      {framed("[]"), -32600},
      {framed(R"({"id": [], "method": "shutdown"})"), -32600},
      {framed(R"({"id": 2, "method": 3})"), -32600},
      {"Content-Length: 30\r\n\r\n{}", -32700},
      {"Content-Length: -5\r\n\r\n{}", -32700},
      {"Content-Type: text\r\n\r\n{}", -32700},
      {"hello\n", -32700},
      {std::string(100'000, 'x'), -32700},
      {"Content-Length: 99999999999999\r\n\r\n{}", -32600},
      {framed(std::string(std::size_t{65} << 20, ' ')), -32600},
      {message("sing", {}), -32601},
      {asking("hover", json::Object{{"position", place(0, 0)}}, "untitled:other"), -32602}};
  for (const auto& [bad, code] : cases) {
    const std::vector<json::Object> all = replies(bad + opening("print x"));
    ASSERT_EQ(all.size(), 2U) << bad.substr(0, 80);
    EXPECT_EQ(all[0].getObject("error")->getInteger("code"), code) << bad.substr(0, 80);
    EXPECT_THAT(diagnosedIn(all[1]), ElementsAre("0:6-7"));
  }
}

TEST(Server, KeepsToTheOrderOfTheProtocol) {
  const ChildResult early = runImp({"lsp"}, message("shutdown", {}) + message("exit", {}, false));
  EXPECT_THAT(early.output, HasSubstr("-32002"));
  EXPECT_EQ(early.status, 1);
}

// With the lines that the docs give.
TEST(Server, ServesNeovim) {
  const std::string page = readFile(inSource("docs/editors.md"));
  const std::size_t start = page.find("```lua\n") + 7;
  const TemporaryFolder folder;
  replaceFile(folder / "init.lua", page.substr(start, page.find("```", start) - start));
  const ChildResult result = runScript("HOME=$PWD nvim --headless -n -i NONE -u init.lua -S " +
                                           shellQuoted(inSource("tests/driver/server/neovim.lua")),
                                       folder.path());
  EXPECT_EQ(result.status, 0) << result.errors;
  EXPECT_EQ(readFile(folder / "edited.imp"), "sum := 6;\nprint \"𝑥 = \", sum\n");
}

}  // namespace
}  // namespace imp::test
