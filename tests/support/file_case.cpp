#include "tests/support/file_case.h"

#include <iconv.h>

#include <iterator>
#include <sstream>
#include <stdexcept>

#include "tests/support/running.h"

namespace imp::test {
namespace {

std::string unescaped(const std::string& text) {
  std::string result;
  for (std::size_t index = 0; index < text.size(); ++index) {
    if (text[index] != '\\') {
      result += text[index];
    } else if (text.at(++index) == 'x') {
      result += static_cast<char>(std::stoi(text.substr(index + 1, 2), nullptr, 16));
      index += 2;
    } else {
      result += std::string("\n\r\t\\").at(std::string("nrt\\").find(text[index]));
    }
  }
  return result;
}

std::string encoded(std::string text, const std::string& encoding) {
  if (encoding == "utf-8-bom") return "\uFEFF" + text;
  if (encoding == "escaped") return unescaped(text);
  std::string bytes((4 * text.size()) + 4, 0);
  char* from = text.data();
  char* to = bytes.data();
  std::size_t unread = text.size();
  std::size_t room = bytes.size();
  iconv_t converter = iconv_open(encoding.c_str(), "utf-8");
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  if (unread > 0) throw std::runtime_error("cannot encode as " + encoding);
  return bytes.substr(0, bytes.size() - room);
}

std::vector<std::string> wordsOf(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

void set(FileCase& test, const std::string& key, const std::string& value) {
  if (key == "encoding") {
    test.source = encoded(test.source, value);
  } else if (key == "command") {
    test.command = value;
  } else if (key == "args") {
    test.arguments = wordsOf(value);
  } else if (key == "stdin") {
    test.input += unescaped(value);
  } else if (key == "stdout") {
    test.output += value + "\n";
  } else if (key == "stdout-part") {
    test.output += unescaped(value);
  } else if (key == "stderr") {
    test.errorWords.push_back(unescaped(value));
  } else if (key == "codes") {
    test.codes = wordsOf(value);
  } else if (key == "status") {
    test.status = std::stoi(value);
  } else {
    throw std::runtime_error(test.name + " has the unknown key " + key);
  }
}

FileCase readCase(const std::filesystem::path& path) {
  const std::string text = readFile(path);
  const std::size_t marker = text.find("\n//| ");
  FileCase test;
  test.name = path.parent_path().filename().string() + "/" + path.stem().string();
  if (marker == std::string::npos) throw std::runtime_error(test.name + " expects nothing");
  test.source = text.substr(0, marker);
  std::istringstream lines(text.substr(marker + 1));
  for (std::string line; std::getline(lines, line);) {
    const std::size_t colon = line.find(':');
    set(test, line.substr(4, colon - 4), line.substr(std::min(colon + 2, line.size())));
  }
  return test;
}

}  // namespace

std::vector<FileCase> fileCases() {
  std::vector<FileCase> cases;
  for (const std::string& path : filesIn("tests/files", ".imp")) cases.push_back(readCase(path));
  return cases;
}

}  // namespace imp::test
