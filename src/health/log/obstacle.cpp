#include "health/log/obstacle.hpp"

#include <array>
#include <optional>

#include "base/text.hpp"
#include "health/log/pattern.hpp"
#include "maven/url.hpp"

namespace m2doctor {
namespace {

using View = std::string_view;

constexpr std::size_t longest_cause = 800;

struct Clue {
  Obstacle obstacle;
  View phrases;  ///< In lower case and without spaces, with `|` between them.
};

/// These say more than a status does. The first that fits wins.
constexpr std::array certain_clues{
    Clue{Obstacle::blocked, "blockedmirror"},
    Clue{Obstacle::no_connector, "noconnectoravailable|availableconnectorfactories"},
    Clue{Obstacle::partial_download, ".part.lock|.part("},
    Clue{Obstacle::local_disk, "cannotbecreated|nospaceleft|(permissiondenied)|(accessisdenied)|read-onlyfilesystem"},
    Clue{Obstacle::checksum, "checksumvalidationfailed"},
};
constexpr std::array other_clues{
    Clue{Obstacle::proxy_credentials, "proxyauthentication|notauthorizedbyproxy"},
    Clue{Obstacle::credentials, "unauthorized|notauthorized|authenticationfailed"},
    Clue{Obstacle::forbidden, "forbidden|accessdeniedto|authorizationfailed"},
    Clue{Obstacle::rate_limit, "toomanyrequests"},
    Clue{Obstacle::https_required, "httpsrequired"},
    Clue{Obstacle::server_error, "internalservererror|badgateway|serviceunavailable|gatewaytime"},
    Clue{Obstacle::tls, "pkix|peernotauthenticated|fatalalert|handshake|sslmessage|premaster|certificate|trustanchors"},
    Clue{Obstacle::host, "unknownhost|nameorservice|nodenamenor|nosuchhost|nameresolution|unresolvedaddress"},
    Clue{Obstacle::network,
         "connectto|connectionto|connectexception|timedout|refused|noresponse|nullto|getrequestof|permissiondenied|"
         "cancelled|connectionreset|unreachable|noroute|prematureend|failedtorespond"},
};

std::optional<Obstacle> first_fitting(const auto& clues, View cause) {
  for (const Clue& clue : clues) {
    if (std::ranges::any_of(split(clue.phrases, '|'), [&](const auto& phrase) { return has(cause, phrase); }))
      return clue.obstacle;
  }
  return std::nullopt;
}

std::optional<Obstacle> by_status(View cause) {
  for (const View lead : {"statuscode:", "statuscode", "returncodeis:", "status:"}) {
    if (!has(cause, lead)) continue;
    const auto status = parse_integer(cause.substr(cause.find(lead) + lead.size(), 3)).value_or(0);
    if (status == 401) return Obstacle::credentials;
    if (status == 403) return Obstacle::forbidden;
    if (status == 407) return Obstacle::proxy_credentials;
    if (status == 429) return Obstacle::rate_limit;
    if (status == 501) return Obstacle::https_required;
    if (status >= 400) return Obstacle::server_error;
  }
  return std::nullopt;
}

}  // namespace

Obstacle classify_obstacle(View cause, View url) {
  // An address may hold any word, and Wagon repeats it.
  const std::string text = replace_all(lower(as_word(cause)), lower(with_trailing_slash(url)), "");
  if (const auto obstacle = first_fitting(certain_clues, text)) return *obstacle;
  if (const auto obstacle = by_status(text)) return *obstacle;
  // The system's words for a failed lookup are translated, or missing, but the host's name comes first.
  const std::string host = lower(host_of(url));
  if (!host.empty() && text.starts_with(host) && !is_digit(text.substr(host.size()).append("  ")[1]))
    return Obstacle::host;
  return first_fitting(other_clues, text).value_or(Obstacle::unknown);
}

View cause_at_start(View text) {
  text = text.substr(0, longest_cause);
  for (const View next : {" -> [", "\n ", " and 'parent.", " and parent could", " @ ", "Could not ", "\tpom.xml"})
    text = text.substr(0, text.find(next, 1));
  return text;
}

}  // namespace m2doctor
