#include "ops/log/transfer_problem.hpp"

#include <array>
#include <optional>

#include "base/display.hpp"
#include "maven/format/url.hpp"
#include "ops/log/messages.hpp"
#include "ops/log/pattern.hpp"

namespace m2doctor {
namespace {

using View = std::string_view;

constexpr std::size_t longest_cause = 1000;
constexpr std::size_t longest_shown = 300;

struct Phrases {
  TransferProblem problem;
  View phrases;  ///< In lower case and without spaces, with `|` between them.
};

/// These are more specific than an HTTP status. The first match is used.
constexpr std::array certain_phrases{
    Phrases{TransferProblem::blocked, "blockedmirror"},
    Phrases{TransferProblem::no_connector, "noconnectoravailable|availableconnectorfactories"},
    Phrases{TransferProblem::partial_download, ".part.lock|.part("},
    Phrases{TransferProblem::local_disk,
            "cannotbecreated|nospaceleft|(permissiondenied)|(accessisdenied)|read-onlyfilesystem"},
    Phrases{TransferProblem::checksum, "checksumvalidationfailed"},
};
constexpr std::array other_phrases{
    Phrases{TransferProblem::proxy_credentials, "proxyauthentication|notauthorizedbyproxy"},
    Phrases{TransferProblem::credentials, "unauthorized|notauthorized|authenticationfailed"},
    Phrases{TransferProblem::forbidden, "forbidden|accessdeniedto|authorizationfailed"},
    Phrases{TransferProblem::rate_limit, "toomanyrequests"},
    Phrases{TransferProblem::https_required, "httpsrequired|notimplemented"},
    Phrases{TransferProblem::server_error, "badrequest|internalservererror|badgateway|serviceunavailable|gatewaytime"},
    Phrases{TransferProblem::tls,
            "pkix|peernotauthenticated|fatalalert|handshake|sslmessage|premaster|certificate|trustanchors"},
    Phrases{TransferProblem::host,
            "unknownhost|resolvehost|nameorservice|nodenamenor|nosuchhost|nameresolution|unresolvedaddress"},
    Phrases{TransferProblem::network,
            "connectto|connectionto|connectexception|timedout|refused|noresponse|nullto|getrequestof|permissiondenied|"
            "cancelled|connectionreset|unreachable|noroute|prematureend|failedtorespond"},
};

std::optional<TransferProblem> by_phrase(const auto& table, View cause) {
  for (const Phrases& row : table) {
    if (std::ranges::any_of(split(row.phrases, '|'), [&](const auto& phrase) { return has(cause, phrase); }))
      return row.problem;
  }
  return std::nullopt;
}

std::optional<TransferProblem> by_status(View cause) {
  for (const View lead : {"statuscode:", "statuscode", "returncodeis:", "status:"}) {
    if (!has(cause, lead)) continue;
    const auto status = parse_integer(cause.substr(cause.find(lead) + lead.size(), 3)).value_or(0);
    if (status == 401) return TransferProblem::credentials;
    if (status == 403) return TransferProblem::forbidden;
    if (status == 407) return TransferProblem::proxy_credentials;
    if (status == 429) return TransferProblem::rate_limit;
    if (status == 501) return TransferProblem::https_required;
    if (status >= 400) return TransferProblem::server_error;
  }
  return std::nullopt;
}

/// In lower case, without spaces, and up to whatever Maven says next.
std::string normalized(View cause, View url) {
  cause = cause.substr(0, longest_cause);
  // A URL may contain any of the phrases, and Wagon repeats the URL.
  std::string text =
      replace_all(lower(as_word(cause.substr(0, cause.find("\n ")))), lower(with_trailing_slash(url)), "");
  for (const View next : {"->[help", "couldnottransfer", "couldnotfind", "(remoterepositories:"})
    text.resize(std::min(text.size(), text.find(next)));
  return text;
}

/// The system's message for an unknown host may be translated or missing. It always follows the host, without a port.
bool starts_with_host(View cause, View url) {
  const std::string host = lower(host_of(url));
  return !host.empty() && strip_prefix(cause, host) && !(cause.size() > 1 && cause[0] == ':' && is_digit(cause[1]));
}

}  // namespace

TransferProblem classify_transfer_problem(View cause, View url) {
  const std::string text = normalized(cause, url);
  auto problem = by_phrase(certain_phrases, text);
  if (!problem) problem = by_status(text);
  if (!problem) problem = starts_with_host(text, url) ? TransferProblem::host : by_phrase(other_phrases, text);
  if (problem == TransferProblem::https_required && protocol_of(url) == "https" && !has(text, "httpsrequired"))
    return TransferProblem::server_error;
  return problem.value_or(TransferProblem::unknown);
}

std::string cause_in_words(View cause) {
  cause = cause.substr(0, longest_cause + longest_url);
  // Passwords are masked first, because they cannot be recognised in a truncated URL.
  std::string text = mask_passwords(as_text(cause.substr(0, cause.find(line_break))));
  for (const View next : {" -> [", "Could not transfer ", " (remote repositories:"})
    text.resize(std::min(text.size(), text.find(next)));
  // For a parent POM, Wagon's own cause follows Maven's remark on the relative path.
  for (const View remark : {" and 'parent.", " and parent could", " @ "}) {
    if (const auto at = text.find(remark); at != View::npos) text.erase(at, text.find(": ", at) - at);
  }
  return text.substr(0, longest_shown);
}

}  // namespace m2doctor
