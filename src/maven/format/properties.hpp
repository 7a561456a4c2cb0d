#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

// Reads and edits properties files. Follows java.util.Properties, as Resolver's DefaultTrackingFileManager uses it.
namespace m2doctor {

struct Property {
  std::string key, value;  ///< Unescaped, in UTF-8.
  int line = 0;
  std::size_t begin = 0, end = 0;  ///< Its bytes in the file, with the line end.
};

/// A file as `java.util.Properties` reads it. Edits leave the other lines byte for byte as they were.
class Properties {
 public:
  /// Tracking files are ISO-8859-1; Maven 4 reads its own configuration as UTF-8.
  enum class Encoding { latin1, utf8 };

  Properties() = default;
  /// Throws an Error naming `file` and the line of an invalid `\u` escape, which is the only error in Java too.
  Properties(std::string bytes, std::string_view file, Encoding encoding = Encoding::latin1);

  /// In the file's order. A key may repeat.
  [[nodiscard]] const std::vector<Property>& entries() const { return entries_; }
  /// The last entry with that key, or null.
  [[nodiscard]] const Property* find(std::string_view key) const;

  using Filter = std::function<bool(const Property&)>;
  /// The file's bytes without the entries that `drop` picks.
  [[nodiscard]] std::string without(const Filter& drop) const;

  /// The comments at the top of the file, and these of its entries.
  [[nodiscard]] std::string only(const std::vector<Property>& picked) const;

  /// The file's bytes, followed by the entries of `more` whose keys it does not have yet.
  [[nodiscard]] std::string with(const std::vector<Property>& more) const;

 private:
  std::string bytes_;
  std::vector<Property> entries_;
};

}  // namespace m2doctor
