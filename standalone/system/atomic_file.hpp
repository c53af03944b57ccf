// The way to write a file so that a crash or a full disk leaves the old one or the whole new one.
#pragma once

#include "standalone/system/file_descriptor.hpp"

#include <filesystem>
#include <string_view>

namespace maxflat {

/// A new file that takes its name only in commit(). Until then it has none, or a hidden one where
/// the file system needs that. A file that it replaces hands on its permissions, and where the
/// system allows it its owner and extended attributes. A symbolic link is followed, and stays.
/// Failures throw std::system_error with the cause alone, to which the caller adds the name.
class AtomicFile {
public:
    /// Without `may_replace`, a file of that name, now or in commit(), is std::errc::file_exists.
    AtomicFile(const std::filesystem::path& path, bool may_replace);
    ~AtomicFile();
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;

    /// Open for reading and writing.
    [[nodiscard]] int descriptor() const noexcept { return file_.get(); }

    /// All of commit() but the renaming. To write several files or none, prepare them all first.
    void prepare();
    void commit();

    /// Removes every unfinished file, and lets none begin or finish: the process must end now.
    static void abandon_all() noexcept;

private:
    int create();

    std::filesystem::path path_;
    std::filesystem::path hidden_path_;
    bool may_replace_;
    bool is_prepared_ = false;
    FileDescriptor file_;
};

/// Makes or replaces a small file through an AtomicFile.
void write_file_atomically(const std::filesystem::path& path, std::string_view bytes);

} // namespace maxflat
