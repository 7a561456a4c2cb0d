#pragma once

#include <array>
#include <deque>
#include <span>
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

  /// Comes before the rows.
  void set_headings(const std::vector<std::string>& headings);
  void add(std::vector<Text> cells);
  /// The same with one span to a cell, which is quicker.
  template <std::size_t Count>
  void add_spans(std::array<Span, Count> cells) {
    for (auto& cell : cells) add_cell({&cell, 1});
    row_ends_.push_back(cells_.size());
  }
  void print(const Console& console) const;

 private:
  struct Cell {
    std::size_t begin, end;  ///< In `spans_`.
    std::size_t width;
  };
  void add_cell(std::span<Span> spans);
  [[nodiscard]] std::span<const Cell> row(std::size_t number) const;
  [[nodiscard]] std::vector<std::size_t> column_widths() const;

  std::string alignment_, indent_;
  // Flat, since a list can have 100,000 rows.
  std::deque<Span> spans_;
  std::vector<Cell> cells_;
  std::vector<std::size_t> row_ends_;
  bool has_headings_ = false;
};

}  // namespace m2doctor
