#include "resolver/outcome.hpp"

#include <fmt/format.h>

#include "base/wording.hpp"

namespace m2doctor {
namespace {

bool is_for_metadata(const Request& request) { return request.url.ends_with("/maven-metadata.xml"); }

}  // namespace

std::string describe_outcome(const Answer& answer) {
  if (answer.verdict == Verdict::fail) return "fail";
  if (answer.verdict == Verdict::local) {
    return answer.version == answer.artifact.version ? "use the local copy" : "use the local copy of " + answer.version;
  }
  Strings ids;
  for (const auto& request : answer.requests) add_once(ids, request.repository);
  if (is_for_metadata(answer.requests.back())) return fmt::format("ask {} for metadata", listed(ids));
  const std::string in_turn = ids.size() > 3 ? listed(ids, 3) + " in turn" : join(ids, ", then ");
  return answer.requests.back().method == "HEAD" ? fmt::format("check with {} that it exists", in_turn)
                                                 : "try to download it from " + in_turn;
}

bool same_outcome(const Answer& a, const Answer& b) {
  const auto requests_of = [](const Answer& answer) {
    Strings requests;
    for (const auto& request : answer.requests) requests.push_back(request.method + request.url);
    if (std::ranges::all_of(answer.requests, is_for_metadata)) std::ranges::sort(requests);  // Sent side by side.
    return requests;
  };
  return a.verdict == b.verdict && a.version == b.version && a.file == b.file && requests_of(a) == requests_of(b);
}

}  // namespace m2doctor
