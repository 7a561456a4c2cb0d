#include "cli/console/table.hpp"

#include <algorithm>

#include "base/containers.hpp"

namespace m2doctor {
namespace {

void add_spaces(Text& text, std::size_t count) {
  if (text.back().style != Style::plain) text.emplace_back("");
  text.back().text.append(count, ' ');
}

}  // namespace

void Table::set_headings(const std::vector<std::string>& headings) {
  add(map_each(headings, [](const std::string& heading) { return Text{dim(heading)}; }));
  has_headings_ = true;
}

void Table::add(const std::vector<Text>& cells) {
  for (const auto& cell : cells) add_cell(cell);
  row_ends_.push_back(cells_.size());
}

void Table::add_cell(std::span<const Span> spans) {
  cells_.push_back({static_cast<std::uint32_t>(spans.size()), static_cast<std::uint32_t>(width_of(spans))});
  for (const auto& span : spans) {
    pieces_.push_back({static_cast<std::uint32_t>(span.text.size()), span.style});
    text_ += span.text;
  }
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
      if (!is_heading || widths[i] > 0) widths[i] = std::max<std::size_t>(widths[i], cells[i].width);
    }
  }
  return widths;
}

void Table::print(const Console& console) const {
  const std::vector<std::size_t> widths = column_widths();
  Text lead;
  Text last;
  std::string_view rest = text_;
  auto piece = pieces_.begin();
  const auto take = [&](const Cell& cell, Text* into) {
    for (const auto end = piece + cell.pieces; piece != end; ++piece) {
      if (into != nullptr) into->emplace_back(std::string(rest.substr(0, piece->length)), piece->style);
      rest.remove_prefix(piece->length);
    }
  };
  for (std::size_t number = 0; number < row_ends_.size(); ++number) {
    lead.clear();
    last.clear();
    lead.emplace_back(indent_);
    const auto cells = row(number);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const bool to_the_right = alignment_[i] == 'r';
      if (widths[i] == 0) {
        take(cells[i], nullptr);
      } else if (i + 1 == alignment_.size() && !to_the_right) {
        take(cells[i], &last);
      } else {
        const std::size_t padding = widths[i] - cells[i].width;
        if (to_the_right) add_spaces(lead, padding);
        take(cells[i], &lead);
        add_spaces(lead, to_the_right ? 2 : padding + 2);
      }
    }
    console.print(lead, last);
  }
}

}  // namespace m2doctor
