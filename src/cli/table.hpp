#pragma once

#include <string>
#include <vector>

#include "cli/console.hpp"

namespace m2doctor {

/// Aligned columns, of which the last may wrap. A column with nothing but its heading is left out.
class Table {
 public:
  /// One letter a column: `l` or `r`.
  explicit Table(std::string alignment, std::string indent = "  ")
      : alignment_(std::move(alignment)), indent_(std::move(indent)) {}

  void set_headings(const std::vector<std::string>& headings);
  void add(std::vector<Text> cells) { rows_.push_back(std::move(cells)); }
  void print(const Console& console) const;

 private:
  std::string alignment_, indent_;
  std::vector<std::vector<Text>> rows_;
  bool has_headings_ = false;
};

}  // namespace m2doctor
