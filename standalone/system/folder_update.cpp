#include "standalone/system/folder_update.hpp"

#include "standalone/system/atomic_file.hpp"

#include <fcntl.h>

#include <algorithm>
#include <cstdio>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

void check(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(errno, std::generic_category());
    }
}

/// Waits until a file's data, or a folder's list of names, is on the disk.
void flush_to_disk(const fs::path& path) {
    const FileDescriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    check(file.get() >= 0 && (fsync(file.get()) == 0 || errno == EINVAL));
}

void make_changed_copy(const fs::path& folder, const std::vector<FolderFile>& files,
                       const fs::path& copy) {
    fs::create_directories(copy);
    for (const FolderFile& file : files) {
        if (file.text) {
            write_file_atomically(copy / file.name, *file.text);
        }
    }
    if (fs::exists(folder)) {
        for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
            const fs::path name = entry.path().filename();
            if (std::none_of(files.begin(), files.end(),
                             [&](const FolderFile& file) { return file.name == name; })) {
                fs::copy(entry, copy / name,
                         fs::copy_options::recursive | fs::copy_options::copy_symlinks);
            }
        }
        std::error_code unsupported;
        fs::permissions(copy, fs::status(folder).permissions(), unsupported);
    }
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(copy)) {
        if (!entry.is_symlink()) {
            flush_to_disk(entry);
        }
    }
    flush_to_disk(copy);
}

/// For file systems that cannot exchange two names, such as NFS. Between the steps the old folder
/// is whole, under a name that its owner can find.
void replace_in_two_steps(const fs::path& folder, const fs::path& copy) {
    const fs::path previous = folder.string() + ".previous-" + std::to_string(getpid());
    fs::rename(folder, previous);
    std::error_code error;
    fs::rename(copy, folder, error);
    fs::rename(previous, error ? folder : copy);
    if (error) {
        throw std::system_error(error);
    }
}

void replace(const fs::path& folder, const fs::path& copy) {
    if (!fs::exists(folder)) {
        fs::rename(copy, folder);
    } else if (renameat2(AT_FDCWD, copy.c_str(), AT_FDCWD, folder.c_str(), RENAME_EXCHANGE) != 0) {
        check(errno == EINVAL || errno == ENOSYS);
        replace_in_two_steps(folder, copy);
    }
    flush_to_disk(folder.parent_path());
}

} // namespace

void update_folder(const fs::path& folder, const std::vector<FolderFile>& files) {
    // A symbolic link to the folder stays one.
    fs::path real = fs::weakly_canonical(fs::absolute(folder));
    real = real.has_filename() ? real : real.parent_path();
    const fs::path drafts = real.parent_path() / (".maxflat-draft-" + std::to_string(getpid()));
    // One level down, so that no host takes what a crash leaves behind for an LV2 bundle.
    const fs::path copy = drafts / "copy";
    std::error_code ignored;
    fs::remove_all(drafts, ignored);
    try {
        make_changed_copy(real, files, copy);
        replace(real, copy);
    } catch (const std::system_error&) {
        fs::remove_all(drafts, ignored);
        throw;
    }
    fs::remove_all(drafts, ignored);
}

} // namespace maxflat
