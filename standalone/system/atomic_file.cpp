#include "standalone/system/atomic_file.hpp"

#include <fcntl.h>
#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <cstdio>
#include <mutex>
#include <random>
#include <set>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

/// The unfinished files that have a name on the disk. No name is made or changed without the lock.
struct HiddenFiles {
    std::mutex mutex;
    std::set<fs::path> paths;
};

HiddenFiles& hidden_files() {
    static HiddenFiles all;
    return all;
}

void check(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(errno, std::generic_category());
    }
}

void refuse_if_present(const fs::path& path) {
    if (std::error_code ignored; fs::exists(fs::symlink_status(path, ignored))) {
        throw std::system_error(std::make_error_code(std::errc::file_exists));
    }
}

fs::path real_path(const fs::path& path, bool may_replace) {
    if (!may_replace) {
        refuse_if_present(path);
    }
    std::error_code error;
    const fs::path real = fs::weakly_canonical(fs::absolute(path), error);
    return error ? throw std::system_error(error) : real;
}

/// As far as we are allowed to: only root may give a file away, but others may keep its group.
void copy_attributes(const fs::path& from, const struct stat& status, int to) {
    [[maybe_unused]] const bool has_group =
        fchown(to, status.st_uid, status.st_gid) == 0 || fchown(to, -1, status.st_gid) == 0;
    std::string names(XATTR_LIST_MAX, '\0');
    std::string value(XATTR_SIZE_MAX, '\0');
    const ssize_t end = listxattr(from.c_str(), names.data(), names.size());
    for (std::size_t at = 0; std::cmp_less(at, end); at = names.find('\0', at) + 1) {
        const ssize_t size = getxattr(from.c_str(), &names[at], value.data(), value.size());
        if (size >= 0) {
            fsetxattr(to, &names[at], value.data(), size, 0);
        }
    }
    fchmod(to, status.st_mode & ACCESSPERMS);
}

} // namespace

AtomicFile::AtomicFile(const fs::path& path, bool may_replace)
    : path_(real_path(path, may_replace)),
      hidden_path_(path_.parent_path() / (".maxflat-draft-" + std::to_string(getpid()) + '-' +
                                          std::to_string(std::random_device()()))),
      may_replace_(may_replace), file_(create()) {}

AtomicFile::~AtomicFile() {
    const std::scoped_lock lock(hidden_files().mutex);
    if (hidden_files().paths.erase(hidden_path_) != 0) {
        unlink(hidden_path_.c_str());
    }
}

int AtomicFile::create() {
    // A nameless file gets its name through /proc.
    if (access("/proc/self/fd", F_OK) == 0) {
        const int nameless =
            open(path_.parent_path().c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
        if (nameless >= 0) {
            return nameless;
        }
    }
    const std::scoped_lock lock(hidden_files().mutex);
    const int hidden = open(hidden_path_.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666);
    check(hidden >= 0);
    hidden_files().paths.insert(hidden_path_);
    return hidden;
}

void AtomicFile::prepare() {
    if (!may_replace_) {
        refuse_if_present(path_);
    } else if (struct stat old{}; stat(path_.c_str(), &old) == 0) {
        copy_attributes(path_, old, descriptor());
        // What it replaces may be the only other copy, so it must outlast a power cut from now on.
        check(fsync(descriptor()) == 0 || errno == EINVAL);
    }
    // A network file system says only on closing that the disk is full.
    check(close(dup(descriptor())) == 0);
    const std::scoped_lock lock(hidden_files().mutex);
    if (!hidden_files().paths.contains(hidden_path_)) {
        const std::string self = "/proc/self/fd/" + std::to_string(descriptor());
        check(linkat(AT_FDCWD, self.c_str(), AT_FDCWD, hidden_path_.c_str(), AT_SYMLINK_FOLLOW) ==
              0);
        hidden_files().paths.insert(hidden_path_);
    }
    is_prepared_ = true;
}

void AtomicFile::commit() {
    if (!is_prepared_) {
        prepare();
    }
    const std::scoped_lock lock(hidden_files().mutex);
    if (renameat2(AT_FDCWD, hidden_path_.c_str(), AT_FDCWD, path_.c_str(),
                  may_replace_ ? 0 : RENAME_NOREPLACE) != 0) {
        // Some file systems do not know RENAME_NOREPLACE.
        check(errno == EINVAL);
        refuse_if_present(path_);
        check(std::rename(hidden_path_.c_str(), path_.c_str()) == 0);
    }
    hidden_files().paths.erase(hidden_path_);
}

void AtomicFile::abandon_all() noexcept {
    hidden_files().mutex.lock();
    for (const fs::path& path : hidden_files().paths) {
        unlink(path.c_str());
    }
}

void write_file_atomically(const fs::path& path, std::string_view bytes) {
    AtomicFile file(path, true);
    while (!bytes.empty()) {
        const ssize_t count = write(file.descriptor(), bytes.data(), bytes.size());
        check(count >= 0);
        bytes.remove_prefix(count);
    }
    check(fsync(file.descriptor()) == 0 || errno == EINVAL);
    file.commit();
}

} // namespace maxflat
