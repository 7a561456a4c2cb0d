#include "health/log/obstacle.hpp"

#include <array>
#include <optional>

#include "base/wording.hpp"
#include "health/log/messages.hpp"
#include "health/log/pattern.hpp"
#include "maven/url.hpp"

namespace m2doctor {
namespace {

using View = std::string_view;

constexpr std::size_t longest_cause = 1000;
constexpr std::size_t longest_words = 300;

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
    Clue{Obstacle::https_required, "httpsrequired|notimplemented"},
    Clue{Obstacle::server_error, "badrequest|internalservererror|badgateway|serviceunavailable|gatewaytime"},
    Clue{Obstacle::tls, "pkix|peernotauthenticated|fatalalert|handshake|sslmessage|premaster|certificate|trustanchors"},
    Clue{Obstacle::host,
         "unknownhost|resolvehost|nameorservice|nodenamenor|nosuchhost|nameresolution|unresolvedaddress"},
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

/// In lower case, without spaces, and up to whatever Maven says next.
std::string squeezed(View cause, View url) {
  cause = cause.substr(0, longest_cause);
  // An address may hold any word, and Wagon repeats it.
  std::string text =
      replace_all(lower(as_word(cause.substr(0, cause.find("\n ")))), lower(with_trailing_slash(url)), "");
  for (const View next : {"->[help", "couldnottransfer", "couldnotfind", "(remoterepositories:"})
    text.resize(std::min(text.size(), text.find(next)));
  return text;
}

/// The system's words for a failed lookup are translated, or missing, but the host's name comes first, with no port.
bool starts_with_host(View cause, View url) {
  const std::string host = lower(host_of(url));
  return !host.empty() && strip_prefix(cause, host) && !(cause.size() > 1 && cause[0] == ':' && is_digit(cause[1]));
}

}  // namespace

Obstacle classify_obstacle(View cause, View url) {
  const std::string text = squeezed(cause, url);
  auto obstacle = first_fitting(certain_clues, text);
  if (!obstacle) obstacle = by_status(text);
  if (!obstacle) obstacle = starts_with_host(text, url) ? Obstacle::host : first_fitting(other_clues, text);
  if (obstacle == Obstacle::https_required && protocol_of(url) == "https" && !has(text, "httpsrequired"))
    return Obstacle::server_error;
  return obstacle.value_or(Obstacle::unknown);
}

std::string cause_in_words(View cause) {
  cause = cause.substr(0, longest_cause + longest_address);
  // Masked before it is cut to size: in half an address, a password can no longer be told.
  std::string text = mask_passwords(as_text(cause.substr(0, cause.find(line_break))));
  for (const View next : {" -> [", "Could not transfer ", " (remote repositories:"})
    text.resize(std::min(text.size(), text.find(next)));
  // With a parent, Wagon's own cause follows Maven's remark on the relative path.
  for (const View remark : {" and 'parent.", " and parent could", " @ "}) {
    if (const auto at = text.find(remark); at != View::npos) text.erase(at, text.find(": ", at) - at);
  }
  return text.substr(0, longest_words);
}

}  // namespace m2doctor
