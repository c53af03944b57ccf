// A strict reader of Turtle, the text format of LV2 presets.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace maxflat {

/// What a statement says of its subject.
struct Term {
    /// A literal as it is written, a whole URI, or the name of a blank node.
    std::string text;
    /// A literal's datatype, if it has one.
    std::string type;
};

/// The statements of one Turtle file, in their order and spelling. lilv keeps neither, and takes
/// what it can from a damaged file: half a preset, which is a wrong filter.
class Turtle {
public:
    /// Throws std::runtime_error, with one line that names the file and the cause.
    explicit Turtle(const std::filesystem::path& file);

    [[nodiscard]] std::vector<Term> objects(const std::string& subject,
                                            const std::string& predicate) const;
    /// Every subject that has a statement with this predicate.
    [[nodiscard]] std::vector<std::string> subjects(std::string_view predicate) const;

private:
    class Parser;

    std::map<std::pair<std::string, std::string>, std::vector<Term>> statements_;
};

/// Empty for a URI that is no file's.
[[nodiscard]] std::filesystem::path path_of_uri(const std::string& uri);

/// The start of a message about a preset's file.
[[nodiscard]] std::string message_about(const std::filesystem::path& file);

} // namespace maxflat
