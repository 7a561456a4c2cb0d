#include "maven/format/url.hpp"

#include "base/display.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"

namespace m2doctor {
namespace {

std::string_view host_and_port(std::string_view url) {
  url.remove_prefix(protocol_of(url).size());
  if (!strip_prefix(url, "://")) return "";
  return after_last(before_first(url, '/'), '@');
}

}  // namespace

std::string protocol_of(std::string_view url) {
  const auto authority = url.find("://");
  const auto end = authority < url.find('/') ? authority : url.find(':');
  return end == std::string_view::npos ? "" : lower(url.substr(0, end));
}

std::string host_of(std::string_view url) { return std::string(before_first(host_and_port(url), ':')); }

std::string origin_of(std::string_view url) {
  const std::string protocol = protocol_of(url);
  std::string_view authority = host_and_port(url);
  strip_suffix(authority, protocol == "https" ? ":443" : ":80");
  return protocol + "://" + lower(authority);
}

std::string with_trailing_slash(std::string_view url) {
  return std::string(url) + (url.empty() || url.ends_with('/') ? "" : "/");
}

std::string display_url(std::string_view url) {
  strip_suffix(url, "/");
  return mask_passwords(url);
}

std::string encoded_path(std::string_view path) {
  return percent_encoded(path, [](char c) {
    return is_letter(c) || is_digit(c) || has("/-._~!$&'()*+,;=:@", {&c, 1});
  });
}

std::string url_of(std::string_view url, std::string_view path) {
  return with_trailing_slash(url) + encoded_path(path);
}

}  // namespace m2doctor
