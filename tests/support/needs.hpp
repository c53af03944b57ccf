// Tests in other people's programs skip, by name, where those are not installed.
#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdlib>
#include <initializer_list>
#include <sstream>
#include <string>

namespace maxflat::test {

/// Looks on PATH.
[[nodiscard]] inline bool is_installed(const std::string& program) {
    const char* path = std::getenv("PATH");
    std::istringstream folders(path != nullptr ? path : "");
    for (std::string folder; std::getline(folders, folder, ':');) {
        if (access(folder.append("/").append(program).c_str(), X_OK) == 0) {
            return true;
        }
    }
    return false;
}

/// Empty if all are installed.
[[nodiscard]] inline std::string first_missing(std::initializer_list<std::string> programs) {
    for (const std::string& program : programs) {
        if (!is_installed(program)) {
            return program;
        }
    }
    return {};
}

} // namespace maxflat::test

/// For the start of a test or of SetUp().
#define MAXFLAT_NEEDS(...)                                                                         \
    if (const auto missing = ::maxflat::test::first_missing({__VA_ARGS__}); !missing.empty())      \
    GTEST_SKIP() << missing << " is not installed"
