#pragma once

#include "standalone/render/byte_file.hpp"

#include <filesystem>

namespace maxflat {

/// A file that takes its name only once it is whole. Until then it has none, so that no crash
/// leaves it behind, or a hidden one where the file system needs that. Failures throw
/// std::runtime_error with the cause.
class Draft {
public:
    Draft(const std::filesystem::path& path, bool may_replace);
    ~Draft();
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    [[nodiscard]] ByteFile& file() noexcept { return file_; }
    void commit();

    /// Removes every draft, and lets none begin or finish: the process must end now.
    static void abandon_all() noexcept;

private:
    int create();
    void take_name() const;

    std::filesystem::path path_;
    std::filesystem::path hidden_path_;
    bool may_replace_;
    bool has_hidden_name_ = false;
    ByteFile file_;
};

} // namespace maxflat
