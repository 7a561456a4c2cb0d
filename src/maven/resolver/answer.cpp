#include "maven/resolver/answer.hpp"

#include "base/display.hpp"

namespace m2doctor {

std::string_view to_string(Verdict verdict) {
  return verdict == Verdict::local ? "local" : verdict == Verdict::remote ? "remote" : "fail";
}

std::vector<Step> Answer::steps_with(std::initializer_list<Reason> reasons) const {
  return copy_where(steps, [&](const Step& each) { return contains(reasons, each.reason); });
}

std::string repositories_of(const std::vector<Step>& steps) {
  Strings ids;
  for (const auto& step : steps) add_once(ids, step.repository);
  return listed(ids);
}

std::optional<Time> earliest_due(const std::vector<Step>& steps) {
  std::optional<Time> first;
  for (const auto& each : steps) {
    if (each.due && (!first || each.due < first)) first = each.due;
  }
  return first;
}

}  // namespace m2doctor
