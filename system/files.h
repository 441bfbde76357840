// Reading and writing whole files and the standard streams, and making temporary folders and
// in-memory files. An error is thrown as a `Failure` whose message names the path.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "system/interruption.h"

namespace imp {

// Reads no more than `limit` bytes. The path `-` is standard input.
std::string readFile(const std::string& path, std::size_t limit = SIZE_MAX);
std::string readDescriptor(int descriptor, std::size_t limit = SIZE_MAX);

enum class FileKind : std::uint8_t { Data, Executable };

// Writes a file so that it has either all the new bytes or its old contents. It keeps its owner,
// mode, attributes and links. A device, a pipe or an open descriptor such as /dev/stdout is simply
// written to.
void replaceFile(const std::string& path, std::string_view bytes, FileKind kind = FileKind::Data);

// Makes the folder, and any above it that are missing.
void makeFolders(const std::string& path);

// Unbuffered. A closed pipe ends the process quietly.
void writeStandardOutput(std::string_view bytes);

// Whether the stream is a terminal on which the user wants colour.
bool wantsColour(int descriptor);

std::filesystem::path ownExecutable();

// A fresh private folder, removed with everything in it, even if the user ends the process.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  // Removes the temporary folders that a killed child process has left behind.
  static void removeThoseOf(pid_t owner);

  std::string operator/(const std::string& name) const { return path_ + "/" + name; }
  const std::string& path() const { return path_; }

 private:
  PostponedEnd postponed_;
  std::string path_;
};

// A file that has no name and goes away when it is closed.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes = {});
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile();

  int descriptor() const { return descriptor_; }
  // A path by which another process can open it.
  std::string path() const;
  std::string contents() const;

 private:
  int descriptor_;
};

}  // namespace imp
