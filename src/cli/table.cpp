#include "cli/table.hpp"

#include <algorithm>

namespace m2doctor {
namespace {

void add_spaces(Text& text, std::size_t count) {
  if (text.back().style != Style::plain) text.emplace_back("");
  text.back().text.append(count, ' ');
}

}  // namespace

void Table::set_headings(const std::vector<std::string>& headings) {
  std::vector<Text> cells;
  cells.reserve(headings.size());
  for (const auto& heading : headings) cells.push_back({dim(heading)});
  add(std::move(cells));
  has_headings_ = true;
}

void Table::add(std::vector<Text> cells) {
  for (auto& cell : cells) add_cell(cell);
  row_ends_.push_back(cells_.size());
}

void Table::add_cell(std::span<Span> spans) {
  cells_.push_back({spans_.size(), spans_.size() + spans.size(), width_of(spans)});
  std::ranges::move(spans, std::back_inserter(spans_));
}

std::span<const Table::Cell> Table::row(std::size_t number) const {
  return std::span(cells_).first(row_ends_[number]).subspan(number == 0 ? 0 : row_ends_[number - 1]);
}

std::vector<std::size_t> Table::column_widths() const {
  std::vector<std::size_t> widths(alignment_.size());
  for (std::size_t number = row_ends_.size(); number-- > 0;) {
    const bool is_heading = has_headings_ && number == 0 && row_ends_.size() > 1;
    const auto cells = row(number);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (!is_heading || widths[i] > 0) widths[i] = std::max(widths[i], cells[i].width);
    }
  }
  return widths;
}

void Table::print(const Console& console) const {
  const std::vector<std::size_t> widths = column_widths();
  Text lead;
  Text last;
  const auto append = [&](Text& text, const Cell& cell) {
    for (auto i = cell.begin; i < cell.end; ++i) text.push_back(spans_[i]);
  };
  for (std::size_t number = 0; number < row_ends_.size(); ++number) {
    lead.clear();
    last.clear();
    lead.emplace_back(indent_);
    const auto cells = row(number);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (widths[i] == 0) continue;
      const bool to_the_right = alignment_[i] == 'r';
      if (i + 1 == alignment_.size() && !to_the_right) {
        append(last, cells[i]);
        break;
      }
      const std::size_t padding = widths[i] - cells[i].width;
      if (to_the_right) add_spaces(lead, padding);
      append(lead, cells[i]);
      add_spaces(lead, to_the_right ? 2 : padding + 2);
    }
    console.print(lead, last);
  }
}

}  // namespace m2doctor
