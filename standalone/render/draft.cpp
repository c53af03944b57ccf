#include "standalone/render/draft.hpp"

#include "standalone/render/interrupts.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdio>
#include <mutex>
#include <random>
#include <set>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

/// The drafts that have a name on the disk. No name is made or changed without the lock.
struct Named {
    std::mutex mutex;
    std::set<fs::path> paths;
};

Named& named() {
    static Named all;
    return all;
}

void check(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(errno, std::generic_category());
    }
}

[[noreturn]] void refuse_to_replace() {
    throw std::runtime_error("it exists; --force replaces it");
}

/// Through any symbolic link, which stays as it is.
fs::path real_path(const fs::path& path, bool may_replace) {
    std::error_code error;
    if (!may_replace && fs::exists(fs::symlink_status(path, error))) {
        refuse_to_replace();
    }
    const fs::path real = fs::weakly_canonical(fs::absolute(path), error);
    return error ? throw std::system_error(error) : real;
}

} // namespace

Draft::Draft(const fs::path& path, bool may_replace)
    : path_(real_path(path, may_replace)),
      hidden_path_(path_.parent_path() / (".maxflat-draft-" + std::to_string(getpid()) + '-' +
                                          std::to_string(std::random_device()()))),
      may_replace_(may_replace), file_(create()) {}

Draft::~Draft() {
    const std::scoped_lock lock(named().mutex);
    if (named().paths.erase(hidden_path_) != 0) {
        unlink(hidden_path_.c_str());
    }
}

int Draft::create() {
    // A nameless file gets its name through /proc.
    if (access("/proc/self/fd", F_OK) == 0) {
        const int nameless =
            open(path_.parent_path().c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
        if (nameless >= 0) {
            return nameless;
        }
    }
    const std::scoped_lock lock(named().mutex);
    const int hidden = open(hidden_path_.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666);
    check(hidden >= 0);
    named().paths.insert(hidden_path_);
    has_hidden_name_ = true;
    return hidden;
}

void Draft::commit() {
    file_.flush();
    file_.check();
    // Ctrl-C also ends the program that feeds our pipe, which looks like the end of the sound.
    if (Interrupts::have_come()) {
        throw std::runtime_error("interrupted");
    }
    // What it replaces may be the only other copy, so it must outlast a power cut from now on.
    if (struct stat old{}; stat(path_.c_str(), &old) == 0 && may_replace_) {
        fchmod(file_.descriptor(), old.st_mode & ACCESSPERMS);
        check(fsync(file_.descriptor()) == 0 || errno == EINVAL);
    }
    // A network file system says only on closing that the disk is full.
    check(close(dup(file_.descriptor())) == 0);
    const std::scoped_lock lock(named().mutex);
    if (!has_hidden_name_) {
        const std::string self = "/proc/self/fd/" + std::to_string(file_.descriptor());
        check(linkat(AT_FDCWD, self.c_str(), AT_FDCWD, hidden_path_.c_str(), AT_SYMLINK_FOLLOW) ==
              0);
        named().paths.insert(hidden_path_);
    }
    take_name();
    named().paths.erase(hidden_path_);
}

void Draft::take_name() const {
    if (!may_replace_) {
        if (renameat2(AT_FDCWD, hidden_path_.c_str(), AT_FDCWD, path_.c_str(), RENAME_NOREPLACE) ==
            0) {
            return;
        }
        // Either one has appeared meanwhile, or the file system cannot make that promise.
        if (access(path_.c_str(), F_OK) == 0) {
            refuse_to_replace();
        }
    }
    check(std::rename(hidden_path_.c_str(), path_.c_str()) == 0);
}

void Draft::abandon_all() noexcept {
    named().mutex.lock();
    for (const fs::path& path : named().paths) {
        unlink(path.c_str());
    }
}

} // namespace maxflat
