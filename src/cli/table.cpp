#include "cli/table.hpp"

#include <algorithm>

namespace m2doctor {

void Table::set_headings(const std::vector<std::string>& headings) {
  auto& cells = *rows_.emplace(rows_.begin());
  for (const auto& heading : headings) cells.push_back({dim(heading)});
  has_headings_ = true;
}

void Table::print(const Console& console) const {
  std::vector<std::size_t> widths(alignment_.size());
  for (auto row = rows_.rbegin(); row != rows_.rend(); ++row) {
    const bool is_heading = has_headings_ && row + 1 == rows_.rend() && rows_.size() > 1;
    for (std::size_t i = 0; i < row->size(); ++i) {
      if (!is_heading || widths[i] > 0) widths[i] = std::max(widths[i], width_of((*row)[i]));
    }
  }
  const Text nothing;
  Text lead;
  for (const auto& row : rows_) {
    lead.clear();
    lead.emplace_back(indent_);
    const Text* last = &nothing;
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (widths[i] == 0) continue;
      const bool to_the_right = alignment_[i] == 'r';
      if (i + 1 == alignment_.size() && !to_the_right) {
        last = &row[i];
        break;
      }
      const std::size_t padding = widths[i] - width_of(row[i]);
      if (to_the_right) lead.emplace_back(std::string(padding, ' '));
      lead.insert(lead.end(), row[i].begin(), row[i].end());
      lead.emplace_back(std::string(to_the_right ? 2 : padding + 2, ' '));
    }
    console.print(lead, *last);
  }
}

}  // namespace m2doctor
