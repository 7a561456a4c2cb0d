// The rules that depend on the clock, with the clock set. tests/maven/ compares all the rest with real Maven.

#include "maven/resolver/resolver.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <map>

#include "os/time_zone.hpp"

namespace m2doctor {
namespace {

using namespace std::chrono_literals;

class FilesInMemory : public Files {
 public:
  [[nodiscard]] std::optional<Time> modified(const os::NativePath& path) const override {
    return texts.contains(path.str()) ? std::optional(written) : std::nullopt;
  }
  [[nodiscard]] std::optional<std::string> read(const os::NativePath& path) const override {
    return texts.contains(path.str()) ? std::optional(texts.at(path.str())) : std::nullopt;
  }
  [[nodiscard]] os::NativePath real_path(const os::NativePath& path) const override { return path; }

  std::map<std::string, std::string> texts;
  Time written;
};

Time utc(std::string_view stamp) { return parse_timestamp(stamp).value(); }

class Clock : public testing::Test {
 protected:
  Clock() {
    os::use_time_zone("Europe/Berlin");
    config_.local.roots = {os::NativePath("/m2")};
  }

  void not_found_at(Time time, const std::string& policy) {
    corp_.releases.update = {policy};
    files_.texts["/m2/g/a/1/a-1.jar.lastUpdated"] =
        fmt::format("file\\:/corp/.error=\nfile\\:/corp/.lastUpdated={}", to_milliseconds(time));
  }

  void installed_at(Time time) {
    files_.written = time;
    files_.texts["/m2/g/a/1-SNAPSHOT/a-1-SNAPSHOT.jar"] = "jar";
    files_.texts["/m2/g/a/1-SNAPSHOT/maven-metadata-local.xml"] =
        "<metadata><versioning><snapshot/></versioning></metadata>";
  }

  /// Checks that Maven holds off until just before `due`, says so, and asks from then on.
  void expect_first_request_at(Time due, const std::string& version = "1") {
    const Answer before = resolve({"g", "a", version}, {corp_}, config_, files_, due - 1ms);
    EXPECT_TRUE(before.requests.empty());
    EXPECT_EQ(before.next_check(), due);
    EXPECT_EQ(resolve({"g", "a", version}, {corp_}, config_, files_, due).verdict, Verdict::remote);
  }

 private:
  Configuration config_{.release = &default_release()};
  RemoteRepository corp_{.id = "corp", .url = "file:/corp"};
  FilesInMemory files_;
};

TEST_F(Clock, DailyEndsAtLocalMidnightHoweverRecentTheFailure) {
  not_found_at(utc("20260115.225959"), "daily");
  expect_first_request_at(utc("20260115.230000"));
}

TEST_F(Clock, AFailureAtMidnightHoldsForTheWholeDay) {
  not_found_at(utc("20260115.230000"), "daily");
  expect_first_request_at(utc("20260116.230000"));
}

TEST_F(Clock, TheDayOnWhichSummerTimeBeginsHas23Hours) {
  not_found_at(utc("20260328.230000"), "daily");
  expect_first_request_at(utc("20260329.220000"));
}

TEST_F(Clock, TheDayOnWhichSummerTimeEndsHas25Hours) {
  not_found_at(utc("20261024.220000"), "daily");
  expect_first_request_at(utc("20261025.230000"));
}

TEST_F(Clock, ADayWithoutAMidnightBeginsAtOne) {
  os::use_time_zone("America/Havana");
  not_found_at(utc("20260307.170000"), "daily");
  expect_first_request_at(utc("20260308.050000"));
}

TEST_F(Clock, AnIntervalHoldsThroughItsLastMinute) {
  not_found_at(utc("20260115.100000"), "interval:60");
  expect_first_request_at(utc("20260115.110000") + 1ms);
}

TEST_F(Clock, AnIntervalCountsRealMinutesAcrossAChangeOfClocks) {
  not_found_at(utc("20260329.003000"), "interval:60");
  expect_first_request_at(utc("20260329.013000") + 1ms);
}

TEST_F(Clock, AnInstallHoldsRemotesOffUntilMidnight) {
  installed_at(utc("20260715.080000"));
  expect_first_request_at(utc("20260715.220000"), "1-SNAPSHOT");
}

}  // namespace
}  // namespace m2doctor
