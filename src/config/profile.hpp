#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/property_set.hpp"
#include "config/remote_repository.hpp"
#include "maven/xml.hpp"

// What settings and POMs have in common: repositories, properties, and profiles that hold them.
namespace m2doctor {

/// A `<repository>` as written, which may still hold `${...}`.
struct DeclaredRepository {
  struct Policy {
    std::string enabled = "true", update = "daily";
  };
  std::string id, url;
  std::string layout = "default";
  Policy releases, snapshots;
  Place place;
};
using DeclaredRepositories = std::vector<DeclaredRepository>;

RemoteRepository to_remote(const DeclaredRepository& declared, const Interpolator& expand);

/// The part of a POM, a profile or Maven 4's settings that bears on where things come from.
struct Declarations {
  DeclaredRepositories repositories, plugin_repositories;
  PropertySet properties;

  /// Lays `stronger` over these: its repositories come first, and replace those with the same id.
  void overlay(const Declarations& stronger);
};

/// A condition is nothing where it is not given. A profile needs at least one, and all that it has.
struct Activation {
  struct Os {
    std::optional<std::string> family, name, arch, version;
  };
  struct File {
    std::string exists, missing;
  };
  struct Property {
    std::string name, value;
  };
  bool by_default = false;
  std::optional<std::string> jdk;
  std::optional<Os> os;
  std::optional<File> file;
  std::optional<Property> property;
  std::optional<std::string> packaging;  ///< Maven 4's.
  std::string condition;                 ///< Maven 4's expression, never interpolated; empty if there is none.
};

struct Profile {
  std::string id;
  Place place;
  Activation activation;
  Declarations declared;
};

/// Settings are interpolated as they are read; a POM only later, so it passes no `expand`.
struct DeclarationReader {
  const Interpolator* expand = nullptr;
  bool lenient = false;  ///< Nothing is required, as in a dependency's POM.

  [[nodiscard]] std::optional<std::string> value(const XmlElement& element) const;
  [[nodiscard]] std::string text(const XmlElement& element) const { return value(element).value_or(""); }
  /// Throws an Error where the element is missing or empty, as Maven does.
  [[nodiscard]] std::string required(const XmlElement& parent, std::string_view name) const;
  [[nodiscard]] Declarations declarations(const XmlElement& parent) const;
  [[nodiscard]] std::vector<Profile> profiles(const XmlElement& parent) const;
};

}  // namespace m2doctor
