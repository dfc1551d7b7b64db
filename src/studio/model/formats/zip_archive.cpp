#include "studio/model/formats/zip_archive.h"

#include <zip.h>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "io/host/input_file.h"

namespace marble3d {

ZipReader::ZipReader(const std::filesystem::path& file)
    : name_(utf8Of(file)), archive_(nullptr, zip_discard) {
  openInput(file).close();
  int error = 0;
  archive_.reset(zip_open(utf8Of(file).c_str(), ZIP_RDONLY, &error));
  if (!archive_) refuse("{}: is damaged, or is not a ZIP archive", name_);
}

bool ZipReader::has(const char* entry) const {
  return zip_name_locate(archive_.get(), entry, ZIP_FL_NOCASE) >= 0;
}

std::string ZipReader::read(std::string_view entry) const {
  const std::string inside(entry.substr(entry.starts_with('/') ? 1 : 0));
  zip_stat_t stated;
  if (zip_stat(archive_.get(), inside.c_str(), ZIP_FL_NOCASE, &stated) != 0)
    refuse("{}: has no {} in it", name_, excerpt(entry));
  if (stated.size > limits::kMeshBytes)
    refuse("{}: its {} is larger than the limit of {}", name_, excerpt(entry),
           describeBytes(limits::kMeshBytes));
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(archive_.get(), stated.index, 0), zip_fclose);
  std::string bytes(stated.size + 1, '\0');  // Reading on to the end checks the sum.
  const zip_int64_t size = file ? zip_fread(file.get(), bytes.data(), bytes.size()) : -1;
  if (size != std::ssize(bytes) - 1 || zip_fread(file.get(), &bytes.back(), 1) != 0)
    refuse("{}: its {} is damaged", name_, excerpt(entry));
  bytes.pop_back();
  return bytes;
}

void writeZip(OutputFile& file, const std::vector<ZipEntry>& entries) {
  const auto require = [&](bool worked) {
    if (!worked) fail("{}: libzip could not write it", utf8Of(file.path()));
  };
  const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> memory(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  require(memory != nullptr);
  std::unique_ptr<zip, void (*)(zip*)> archive(
      zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr), zip_discard);
  require(archive != nullptr);
  zip_source_keep(memory.get());
  for (const auto& [name, bytes] : entries) {
    constexpr std::uint16_t kFirstDosDate = 33;  // The first of January 1980.
    const zip_int64_t index =
        zip_file_add(archive.get(), name.c_str(),
                     zip_source_buffer(archive.get(), bytes.data(), bytes.size(), 0), 0);
    require(index >= 0 && zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, 1) == 0 &&
            zip_file_set_dostime(archive.get(), index, 0, kFirstDosDate, 0) == 0);
  }
  require(zip_close(archive.get()) == 0);
  std::ignore = archive.release();

  require(zip_source_open(memory.get()) == 0);
  std::string piece(limits::kMebibyte, '\0');
  for (zip_int64_t size = 0;
       (size = zip_source_read(memory.get(), piece.data(), piece.size())) != 0;) {
    require(size > 0);
    file.write(std::string_view(piece).substr(0, size));
  }
}

}  // namespace marble3d
