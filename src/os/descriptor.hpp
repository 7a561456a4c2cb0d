#pragma once

#include <optional>
#include <string>
#include <utility>

#include "os/file.hpp"

// What the files of this folder share. Nothing outside it uses a descriptor.
namespace m2doctor::os {

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  explicit operator bool() const { return number_ >= 0; }
  [[nodiscard]] int get() const { return number_; }
  int release() { return std::exchange(number_, -1); }

 private:
  int number_;
};

/// Leaves errno set when it returns nothing.
std::optional<Status> status_at(int directory, const char* name, int flags);

/// Opens for reading without moving the access time, where permitted. Leaves errno set on failure.
Descriptor open_quietly(int directory, const char* name, int flags);

struct ReadSize {
  std::int64_t expected, limit;
};

/// Reads a regular file. `path` is for messages.
std::optional<std::string> read_at(int directory, const char* name, int flags, ReadSize size, const std::string& path);

}  // namespace m2doctor::os
