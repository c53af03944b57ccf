// Standard error while files are rendered: messages, and below them on a terminal a progress bar.
#pragma once

#include <atomic>
#include <mutex>
#include <string>
#include <vector>

namespace maxflat {

class Progress {
public:
    /// One file's progress, for the thread that renders that file.
    class File {
    public:
        /// The length is 0 if it is unknown.
        void set(double seconds, double length_seconds) noexcept;
        /// Done, or given up.
        void finish() noexcept { fraction_ = 1; }
        void say(const std::string& message) { progress_->say(message); }

    private:
        friend class Progress;

        Progress* progress_ = nullptr;
        std::atomic<double> seconds_ = 0;
        std::atomic<double> fraction_ = 0;
    };

    explicit Progress(std::size_t files);
    ~Progress() { erase(); }
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    [[nodiscard]] File& operator[](std::size_t file) noexcept { return files_[file]; }

    void draw();
    void erase();
    void say(const std::string& message);

private:
    [[nodiscard]] std::string line(std::size_t columns) const;

    std::vector<File> files_;
    std::recursive_mutex mutex_;
    bool is_drawn_ = false;
};

} // namespace maxflat
