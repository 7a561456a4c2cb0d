#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "cli/console/console.hpp"

namespace m2doctor {

/// Aligned columns, of which the last may wrap. A column with nothing but its heading is left out.
class Table {
 public:
  /// One letter a column: `l` or `r`.
  explicit Table(std::string alignment, std::string indent = "  ")
      : alignment_(std::move(alignment)), indent_(std::move(indent)) {}

  /// Comes before the rows.
  void set_headings(const std::vector<std::string>& headings);
  void add(const std::vector<Text>& cells);
  /// The same with one span to a cell, which is quicker.
  template <std::size_t Count>
  void add_spans(const std::array<Span, Count>& cells) {
    for (const auto& cell : cells) add_cell({&cell, 1});
    row_ends_.push_back(cells_.size());
  }
  void print(const Console& console) const;

 private:
  struct Piece {
    std::uint32_t length;
    Style style;
  };
  struct Cell {
    std::uint32_t pieces, width;
  };
  void add_cell(std::span<const Span> spans);
  [[nodiscard]] std::span<const Cell> row(std::size_t number) const;
  [[nodiscard]] std::vector<std::size_t> column_widths() const;

  std::string alignment_, indent_;
  // A list can have 100,000 rows, so cells own no memory. Each piece is the next part of `text_`, and each cell
  // consists of the next pieces.
  std::string text_;
  std::vector<Piece> pieces_;
  std::vector<Cell> cells_;
  std::vector<std::size_t> row_ends_;
  bool has_headings_ = false;
};

}  // namespace m2doctor
