#include "os/archive.hpp"

#include <unzip.h>

#include <algorithm>
#include <exception>
#include <memory>

namespace m2doctor::os {
namespace {

constexpr std::size_t unpack_size = std::size_t{64} * 1024;

using Zip = std::unique_ptr<void, int (*)(void*)>;

/// Lets minizip read through a LargeFile. An exception must not pass through C code, so it is stored here.
struct Cursor {
  LargeFile& file;
  std::int64_t offset = 0;
  std::exception_ptr failure;

  static Cursor& of(void* stream) { return *static_cast<Cursor*>(stream); }

  static uLong read(void* /*unused*/, void* stream, void* buffer, uLong wanted) try {
    Cursor& cursor = of(stream);
    uLong filled = 0;
    while (filled < wanted) {
      const auto count = cursor.file.piece_at(cursor.offset).copy(static_cast<char*>(buffer) + filled, wanted - filled);
      if (count == 0) break;
      filled += count;
      cursor.offset += static_cast<std::int64_t>(count);
    }
    return filled;
  } catch (const Error&) {
    of(stream).failure = std::current_exception();
    return 0;
  }

  static long seek(void* /*unused*/, void* stream, ZPOS64_T distance, int origin) {
    Cursor& cursor = of(stream);
    if (origin == ZLIB_FILEFUNC_SEEK_CUR) distance += cursor.offset;
    if (origin == ZLIB_FILEFUNC_SEEK_END) distance += cursor.file.size();
    if (distance > static_cast<ZPOS64_T>(cursor.file.size())) return -1;
    cursor.offset = static_cast<std::int64_t>(distance);
    return 0;
  }

  Zip open() {
    zlib_filefunc64_def calls{.zopen64_file = [](void* cursor, const void*, int) { return cursor; },
                              .zread_file = read,
                              .ztell64_file = [](void*, void* stream) -> ZPOS64_T { return of(stream).offset; },
                              .zseek64_file = seek,
                              .zclose_file = [](void*, void*) { return 0; },
                              .zerror_file = [](void*, void*) { return 0; },
                              .opaque = this};
    return Zip{unzOpen2_64("", &calls), unzClose};
  }
};

unz_file_info64 current_entry(const Zip& zip) {
  unz_file_info64 info{};
  unzGetCurrentFileInfo64(zip.get(), &info, nullptr, 0, nullptr, 0, nullptr, 0);
  return info;
}

std::string current_name(const Zip& zip) {
  std::array<char, 256> name{};
  unzGetCurrentFileInfo64(zip.get(), nullptr, name.data(), name.size() - 1, nullptr, 0, nullptr, 0);
  return name.data();
}

bool unpacks(const Zip& zip, std::string& scratch) {
  const unz_file_info64 info = current_entry(zip);
  const bool encrypted = (info.flag & 1U) != 0;
  if (encrypted || (info.compression_method != 0 && info.compression_method != Z_DEFLATED)) return true;
  if (unzOpenCurrentFile(zip.get()) != UNZ_OK) return false;
  std::uint64_t unpacked = 0;
  int count = 0;
  while ((count = unzReadCurrentFile(zip.get(), scratch.data(), unpack_size)) > 0) unpacked += count;
  return unzCloseCurrentFile(zip.get()) == UNZ_OK && count == 0 && unpacked == info.uncompressed_size;
}

ZipReport verify(const Zip& zip, std::int64_t file_size) {
  using enum ZipReport::Outcome;
  unz_global_info64 directory{};
  if (!zip || unzGetGlobalInfo64(zip.get(), &directory) != UNZ_OK) return {no_directory};
  const auto go_to = [&](std::uint64_t entry) {
    return (entry == 0 ? unzGoToFirstFile(zip.get()) : unzGoToNextFile(zip.get())) == UNZ_OK;
  };
  // minizip stops at an entry's declared size, so the directory alone tells how much work there can be.
  std::uint64_t total = 0;
  for (std::uint64_t entry = 0; entry < directory.number_entry; ++entry) {
    if (!go_to(entry)) return {broken_directory};
    const unz_file_info64 info = current_entry(zip);
    const std::uint64_t size = std::max(info.uncompressed_size, info.compressed_size);
    if (info.compressed_size > static_cast<std::uint64_t>(file_size)) return {broken_directory};
    if (size > max_unpacked_size - total) return {too_large};
    total += size;
  }
  std::string scratch(unpack_size, '\0');
  for (std::uint64_t entry = 0; entry < directory.number_entry; ++entry) {
    if (!go_to(entry) || !unpacks(zip, scratch)) return {broken_entry, current_name(zip)};
  }
  return {valid};
}

}  // namespace

ZipReport verify_zip(LargeFile& file) {
  // minizip cannot open an archive with no entries, which consists only of the end record.
  if (file.read(0, 20) == std::string("PK\x05\x06").append(16, '\0') && file.size() >= 22) return {};
  Cursor cursor{file};
  ZipReport report = verify(cursor.open(), file.size());
  if (cursor.failure) std::rethrow_exception(cursor.failure);
  return report;
}

std::optional<std::string> read_zip_entry(const NativePath& archive, const std::string& entry) try {
  if (!is_file(archive)) return std::nullopt;
  LargeFile file(archive);
  Cursor cursor{file};
  const Zip zip = cursor.open();
  constexpr int case_sensitive = 1;
  if (!zip || unzLocateFile(zip.get(), entry.c_str(), case_sensitive) != UNZ_OK) return std::nullopt;
  const std::uint64_t size = current_entry(zip).uncompressed_size;
  if (size > max_file_size || unzOpenCurrentFile(zip.get()) != UNZ_OK) return std::nullopt;
  std::string bytes(size, '\0');
  if (unzReadCurrentFile(zip.get(), bytes.data(), static_cast<unsigned>(bytes.size())) != std::ssize(bytes)) {
    return std::nullopt;
  }
  return bytes;
} catch (const SystemError&) {
  return std::nullopt;
}

}  // namespace m2doctor::os
