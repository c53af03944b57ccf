// Splits the bytes of standard input into numbered lines of UTF-8.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace maxflat {

struct Line {
    std::size_t number;
    /// In UTF-8.
    std::string text;
    /// Why the line cannot be read, if it cannot; the text is then empty.
    std::string_view error;
};

/// Cuts a stream of bytes into lines, whichever system wrote them, in bounded memory. It is UTF-8,
/// or UTF-16 after a byte-order mark, and may be one file after another.
class LineSplitter {
public:
    static constexpr std::size_t max_line_bytes = 4096;

    /// The lines that these bytes complete.
    [[nodiscard]] std::vector<Line> feed(std::string_view bytes);

    /// At the end of input: the last line, if it lacked its line end. More input may follow.
    [[nodiscard]] std::vector<Line> finish();

private:
    enum class Encoding : std::uint8_t { utf8, utf16_little, utf16_big };

    void take_utf8(char byte);
    void take_utf16(char first, char second);
    void take_code_point(char32_t code);
    void add(char byte);
    void end_line(std::string_view error = {});

    Encoding encoding_ = Encoding::utf8;
    std::optional<char> first_byte_;
    std::optional<char32_t> high_surrogate_;
    bool after_carriage_return_ = false;
    std::string pending_;
    std::size_t number_ = 0;
    std::vector<Line> lines_;
};

} // namespace maxflat
