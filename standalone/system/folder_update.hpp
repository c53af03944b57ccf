// Changes several files in one folder in a single step.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace maxflat {

struct FolderFile {
    std::string name;
    /// Without one, the file is removed.
    std::optional<std::string> text;
};

/// Makes the folder if need be, and keeps its other contents. After a failure or a power cut it has
/// all of the changes or none: they are made in a copy, which is then exchanged with the folder.
/// Throws std::system_error.
void update_folder(const std::filesystem::path& folder, const std::vector<FolderFile>& files);

} // namespace maxflat
